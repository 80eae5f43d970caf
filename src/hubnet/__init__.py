"""Microbial association networks with hubs.

The names in ``__all__`` are the public interface. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hubnet._version import __version__ as __version__

if TYPE_CHECKING:
    from hubnet.api import analyse
    from hubnet.estimate.api import ConvergenceWarning, Fit, fit, glasso, glasso_path
    from hubnet.replication.api import replicate
    from hubnet.results.results import Results, load

__all__ = [
    "ConvergenceWarning",
    "Fit",
    "Results",
    "analyse",
    "fit",
    "glasso",
    "glasso_path",
    "load",
    "replicate",
]
_HOMES = {
    "analyse": "api",
    "load": "results.results",
    "Results": "results.results",
    "replicate": "replication.api",
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line and the Snakefile start without Numba.
    if name in __all__:
        return getattr(import_module(f"hubnet.{_HOMES.get(name, 'estimate.api')}"), name)
    raise AttributeError(f"module 'hubnet' has no attribute {name!r}")
