"""The code and the libraries that shape hubnet's results."""

import hashlib
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import Path

from hubnet._errors import InputError
from hubnet.config.schema import shipped

_PACKAGE = Path(__file__).parent
_LIBRARIES = (
    *("h5py", "igraph", "jinja2", "llvmlite", "matplotlib", "numba"),
    *("numpy", "openpyxl", "pandas", "python-calamine", "scipy"),
    *("snakemake", "xlsxwriter"),
)
_ONLY_DRAWING = {"jinja2", "matplotlib", "xlsxwriter"}
# The packages on which no table depends.
_BESIDE_THE_TABLES = {"cli", "report", "scheduling", "simulate"}
_BESIDE_THE_TABLES |= {"envs", "profiles", "scripts", "workflow"}  # inside an installed package
_DRAWING = {"report", "figures", "explorer"}  # an analysis's modules on which none depends
_SOURCES = {".py", ".yaml", ".tsv", ".txt", ".j2", ".js", ".css"}


def library_versions() -> dict[str, str]:
    return {name: version for name in _LIBRARIES if (version := _installed(name))}


def computing_versions() -> dict[str, str]:
    """Of the libraries on which the tables depend."""
    aside = _ONLY_DRAWING | {"snakemake"}
    return {name: version for name, version in library_versions().items() if name not in aside}


@cache
def code_checksum(drawing: bool = False) -> str:
    """Of the code that computes the tables; with `drawing`, of the report's too."""
    aside = _BESIDE_THE_TABLES - ({"report"} if drawing else set())
    digest = hashlib.sha256()
    for root in (_PACKAGE, shipped("scripts")):
        for path in sorted(root.rglob("[!.#]*")):
            name = path.relative_to(root)
            draws = name.parts[0] == "analyses" and _DRAWING & {*name.with_suffix("").parts[2:3]}
            if path.suffix in _SOURCES and name.parts[0] not in aside and (drawing or not draws):
                digest.update(f"{name} {checksum(path)}".encode())
    return digest.hexdigest()[:12]


def checksum(path: Path) -> str:
    """SHA-256 of a file; of a folder, that of its files' names and checksums."""
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if file.is_file())
        listing = "".join(f"{checksum(file)}  {file.relative_to(path)}\n" for file in files)
        return hashlib.sha256(listing.encode()).hexdigest()
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def changed_files(checksums: Mapping[str, str]) -> list[str]:
    """The files that are gone, or no longer have these checksums."""
    paths = {name: Path(name) for name in checksums}
    return [n for n, path in paths.items() if not path.exists() or checksum(path) != checksums[n]]


def check_unchanged(checksums: Mapping[str, str]) -> None:
    """Call it after the inputs have been read, so that all was read from one version of them."""
    for name in changed_files(checksums):
        raise InputError(f"{name} was changed while it was being read. Start the study again.")


@cache
def _installed(name: str) -> str | None:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None
