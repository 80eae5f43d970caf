"""The estimators, one file each, behind one interface."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any, Protocol, TypeAlias, cast

from hubnet._types import Floats, Settings
from hubnet.estimate.sample import Sample
from hubnet.estimate.solver import Solution

# Tuning values, as JSON can hold them. "lambda" is the overall multiplier; the rest is the shape.
Tuning: TypeAlias = dict[str, Any]


class Path(Protocol):
    """A method's solutions, on the correlation scale, as its overall multiplier falls."""

    largest: float

    def solve(self, lam: float) -> Solution: ...

    def penalty(self, lam: float) -> Floats: ...


class Method(Protocol):
    """What the file of an estimator holds."""

    def shapes(self, sample: Sample, model: Settings) -> Iterable[Tuning]:
        """The candidates for its tuning values other than the overall multiplier."""

    def path(self, sample: Sample, model: Settings, shape: Tuning) -> Path: ...


def method(model: Settings) -> Method:
    return cast(Method, import_module(f"{__name__}.{model['method'].replace('-', '_')}"))
