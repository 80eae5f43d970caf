"""The versions of the libraries that shape hubnet's results."""

from collections.abc import Iterable
from functools import cache
from importlib import metadata

# The name that is imported -> the distributions behind it.
LIBRARIES = {
    "biom": ("biom-format",),
    "bokeh": ("bokeh",),
    "h5py": ("h5py",),
    "igraph": ("igraph",),
    "jinja2": ("jinja2",),
    "matplotlib": ("matplotlib",),
    "numba": ("numba", "llvmlite", "scipy"),
    "numpy": ("numpy",),
    "openpyxl": ("openpyxl",),
    "pandas": ("pandas",),
    "rdata": ("rdata",),
    "scipy": ("scipy",),
    "skbio": ("scikit-bio",),
    "snakemake": ("snakemake",),
    "xlsxwriter": ("xlsxwriter",),
}


def library_versions(imported: Iterable[str] = LIBRARIES) -> dict[str, str]:
    names = {name for module in imported for name in LIBRARIES.get(module, ())}
    return {name: version for name in sorted(names) if (version := _installed(name))}


@cache
def _installed(name: str) -> str | None:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None
