"""Where each file of a study lies under its output folder."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

_PLAIN_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")


def folder_names(groups: list[str] | tuple[str, ...]) -> list[str]:
    """A safe folder name per group, distinct even where the file system ignores case."""
    folded = [group.casefold() for group in groups]
    return [
        group
        if _PLAIN_NAME.fullmatch(group) and folded.count(group.casefold()) == 1
        else _hashed(group)
        for group in groups
    ]


def _hashed(name: str) -> str:
    stem = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")[:40] or "group"
    return f"{stem}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"


@dataclass(frozen=True)
class Layout:
    """Results lie in the named folders; `work` holds private files that steps hand on."""

    root: Path

    @property
    def work(self) -> Path:
        return self.root / "work"

    @property
    def study(self) -> Path:
        return self.work / "study.npz"

    @property
    def preparation(self) -> Path:
        return self.root / "preparation"

    @property
    def fits(self) -> Path:
        return self.work / "fits.npz"

    @property
    def networks(self) -> Path:
        return self.root / "networks"

    @property
    def comparison(self) -> Path:
        return self.root / "comparison"

    @property
    def checks(self) -> Path:
        return self.root / "checks"

    @property
    def methods(self) -> Path:
        return self.root / "methods"

    @property
    def figures(self) -> Path:
        return self.root / "figures"

    @property
    def report(self) -> Path:
        return self.root / "report.html"

    @property
    def workbook(self) -> Path:
        return self.root / "tables.xlsx"

    @property
    def provenance(self) -> Path:
        return self.root / "provenance.json"
