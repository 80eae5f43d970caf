"""The objects that jobs hand on to each other, as files under work/.

They are pickles, but only of arrays and of hubnet's own records. So the folder of a study that
someone else ran cannot make this program call anything.
"""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, is_dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from hubnet._files import written_whole

_PLAIN = {
    "builtins": {"range", "slice"},
    "numpy": {"dtype", "ndarray"},
    "numpy._core.multiarray": {"_reconstruct", "scalar"},
    "numpy._core.numeric": {"_frombuffer"},
}


class _RecordsOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if name in _PLAIN.get(module, ()):
            return super().find_class(module, name)
        if module.startswith("hubnet.") and name.isidentifier():
            found = super().find_class(module, name)
            own = isinstance(found, type) and found.__module__ == module
            if own and (is_dataclass(found) or issubclass(found, tuple)):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is no array and none of hubnet's records")


def store(path: Path | str, item: object) -> None:
    store_each(path, [item])


def stored(path: Path | str) -> Any:
    (item,) = stored_each(path)
    return item


def store_each(path: Path | str, items: Iterable[object]) -> None:
    """One at a time, so that a job's memory does not grow with its batch."""
    with written_whole(Path(path)) as partial, partial.open("wb") as file:
        for item in items:
            pickle.dump(item, file, protocol=5)


def stored_each(path: Path | str) -> Iterator[Any]:
    with open(path, "rb") as file:
        while file.peek(1):
            yield _RecordsOnly(file).load()


@dataclass(frozen=True)
class StoredReplicates:
    """The first `count` items of some files, read anew each time that they are gone through."""

    paths: Sequence[Path]
    count: int

    def __iter__(self) -> Iterator[Any]:
        return islice(chain.from_iterable(map(stored_each, self.paths)), self.count)
