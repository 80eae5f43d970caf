"""Sections, figures and paragraphs are found in the analyses' folders."""

import pkgutil
from collections.abc import Sequence
from importlib import import_module
from typing import Any


def defined_in(package: str, name: str, first: Sequence[str] = (), part: str = "") -> list[Any]:
    """What the package's modules define under `name`: those in `first`, then the rest, A to Z."""
    found = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
    present = [m.name.removeprefix(f"{package}.") for m in found if part in m.name]
    ordered = dict.fromkeys([module for module in first if module in present] + sorted(present))
    modules = (import_module(f"{package}.{module}") for module in ordered)
    return [getattr(m, name) for m in modules if hasattr(m, name) and not hasattr(m, "__path__")]
