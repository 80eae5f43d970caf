"""The names of the files that are no tables, and of the groups' folders."""

import hashlib
import re
from collections.abc import Sequence
from itertools import product

PREPARATION = "preparation/summary.json"
PROVENANCE = "provenance.json"
REPORT = "report.html"
WORKBOOK = "tables.xlsx"
# What the column `table` calls the first input table.
MAIN_TABLE = "main"
GRAPHML = "networks/{}/network.graphml"
FITTED_GRAPHML = "networks/{}/fitted.graphml"
EVIDENCE_GRAPHML = "evidence/{}/network.graphml"
INPUTS = "inputs"  # where `Results.write` keeps the data that were given in memory

_PLAIN_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")


def folder_names(groups: Sequence[str]) -> list[str]:
    """A safe folder name per group, distinct even where the file system ignores case."""
    folded = [group.casefold() for group in groups]
    return [
        group
        if _PLAIN_NAME.fullmatch(group) and folded.count(group.casefold()) == 1
        else _hashed(group)
        for group in groups
    ]


def figure_names(patterns: Sequence[str], group_folders: Sequence[str]) -> set[str]:
    pairs = list(product(group_folders or [""], repeat=2))
    return {name.format(a=a, b=b) for name in patterns for a, b in pairs}


def _hashed(name: str) -> str:
    stem = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")[:40] or "group"
    return f"{stem}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"
