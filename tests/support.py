"""What tests need from outside the repository, and how they skip without it."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def shared(*parts):
    path = Path(os.environ.get("HUBNET_SHARED", ROOT.parent / "shared")).joinpath(*parts)
    if not path.exists():
        pytest.skip(f"needs ../shared/{'/'.join(parts)}")
    return path


def program(name, variable=None):
    """The path of a program, from the environment variable if set and otherwise from PATH."""
    found = shutil.which(os.environ.get(variable or "", name))
    if not found:
        pytest.skip(f"needs {name}" + (f" on PATH or in {variable}" if variable else ""))
    return found
