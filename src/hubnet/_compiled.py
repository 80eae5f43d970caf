"""Numba kernels with a compile cache that many processes and machines can share.

Numba's own cache notices edits to a function's file only, though callees from other files are
compiled in; and two processes that save at once can give different code the same file name.
"""

import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import llvmlite
import numba
from llvmlite import binding
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.runtime import rtsys
from platformdirs import user_cache_path

from hubnet._locks import waiting_lock

_CONFIG: Any = numba.config  # Its settings are made at run time, unseen by type checkers.


def kernel(calls: ModuleType | None = None, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit(cache=True, **options)`; without a writable cache it compiles in memory.

    `calls` is a module of another folder, whose functions are compiled in.
    """

    def decorate(function: Callable[..., Any]) -> Any:
        compiled = numba.njit(**options)(function)
        files = [function.__code__.co_filename, *([str(calls.__file__)] if calls else [])]
        folder = _cache_folder(*(Path(file).parent for file in files))
        if folder is not None:
            # Numba reads this setting once, as the cache is made.
            usual, _CONFIG.CACHE_DIR = _CONFIG.CACHE_DIR, str(folder)
            try:
                # Numba makes a folder of its own in ours, and raises if it cannot write there.
                with suppress(RuntimeError):
                    compiled._cache = _SharedCache(function, folder)
            finally:
                _CONFIG.CACHE_DIR = usual
        return compiled

    return decorate


class _SharedCache(FunctionCache):
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        super().__init__(function)
        # The folder's name covers the source, so every installation of it can use the same files.
        self._cache_path = str(folder)
        self._cache_file = IndexDataCacheFile(self._cache_path, self._impl.filename_base, "")

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Numba would first import its whole compiler, and SciPy. Compiled code needs the runtime.
        rtsys.initialize(target_context)
        try:
            return self._load_overload(sig, target_context)
        except Exception:  # Unpickling a damaged file can raise anything; compile again.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError), waiting_lock(Path(self.cache_path) / "lock"):
            super().save_overload(sig, data)


@cache
def _cache_folder(*sources: Path) -> Path | None:
    """A folder for this CPU, these versions and this text of every file in `sources`."""
    digest = hashlib.sha256()
    machine = [_CONFIG.CPU_NAME or binding.get_host_cpu_name(), _CONFIG.CPU_FEATURES]
    machine.append(_CONFIG.BOUNDSCHECK)
    with suppress(RuntimeError):  # LLVM cannot list the features of every CPU.
        machine.append(binding.get_host_cpu_features().flatten())
    digest.update(repr([machine, sys.version, numba.__version__, llvmlite.__version__]).encode())
    for path in sorted(path for folder in sources for path in folder.glob("*.py")):
        digest.update(path.read_bytes())
    root = Path(_CONFIG.CACHE_DIR) if _CONFIG.CACHE_DIR else user_cache_path()
    folder = root / "hubnet" / digest.hexdigest()[:16]
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder if os.access(folder, os.W_OK) else None
