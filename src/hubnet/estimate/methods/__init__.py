"""The estimators, one file each, behind one interface. A file's name is its method's.

Other code asks an estimator's record what it is, and never tests for its name. Reading a record
imports no Numba: a file imports its kernels where it calls them.
"""

from collections.abc import Callable, Collection
from dataclasses import KW_ONLY, dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.solver import Solution

if TYPE_CHECKING:
    from hubnet.estimate.result import Estimate

# Tuning values, as JSON can hold them. "lambda" is the overall multiplier; the rest is the shape.
# A shape names no column, so it holds for a replicate, which finds its weights and hubs anew.
Tuning: TypeAlias = dict[str, Any]

# Keys of the config's `model` section that several estimators share.
CRITERION_KEYS = ("scale", "criterion", "ebic_gamma", "stars_threshold", "stars_subsamples")
WEIGHT_KEYS = ("initial", "ridge", "gamma1")


class PenaltyPath(Protocol):
    """A method's solutions, on the correlation scale, as its overall multiplier falls."""

    largest: float

    def solve(self, lam: float) -> Solution: ...

    def penalty(self, lam: float) -> Floats: ...


@dataclass(frozen=True)
class Recipe:
    """A published way from counts to a network, in place of `transform` and `model.criterion`."""

    transform: Callable[[Floats], Floats]  # of one table's counts, samples x taxa
    select: Callable[[Dataset, ModelSettings], "Estimate"]
    describe: Callable[[ModelSettings], str]  # sentences for the methods text


@dataclass(frozen=True)
class Method:
    """What the file of an estimator holds, as METHOD."""

    path: Callable[[Dataset, ModelSettings, Tuning], PenaltyPath]
    # Chooses the shape and the multiplier by BIC or EBIC; None when there is no shape.
    tune: Callable[[Dataset, ModelSettings], "Estimate"] | None = None
    _: KW_ONLY
    title: str  # as it stands in a sentence
    citation: str  # a key of report.manuscript.references
    cost: float  # roughly, the time of a replicate's fit in units of hw's
    # The keys of `model` that it reads; a function, where some depend on others.
    keys: Collection[str] | Callable[[ModelSettings], Collection[str]]
    # Sentences for the methods text; they cover the penalty too if `keys` has no criterion.
    describe: Callable[[ModelSettings], str] = lambda model: ""
    own_part: str = ""  # what hubnet adds to the cited method, as it stands in a list
    # Completes the chosen solution, when a path leaves out work that the search does not need.
    finish: Callable[[Dataset, Solution], Solution] | None = None
    tunes_slowly: bool = False
    tunes_shape: bool = False  # the criterion chooses more than the overall multiplier
    learns_hubs: bool = False  # edges draw further edges, so the hub test allows more by chance
    skips_rare_taxa: bool = False  # so that they cost next to no time
    replicate_room: float = 1  # a bootstrap replicate's edges over the fit's
    auto_scale: str | None = None  # what `scale: auto` means; None leaves it to BIC
    recipe: Recipe | None = None
    weight: Literal["partial_correlation", "correlation"] = "partial_correlation"  # of an edge

    @property
    def needs(self) -> Literal["moments", "counts"]:
        return "counts" if self.recipe else "moments"

    @property
    def takes_weights(self) -> bool:
        """Whether samples may count unequally. A recipe starts from the counts as they are."""
        return self.recipe is None

    def keys_of(self, model: ModelSettings) -> set[str]:
        return set(self.keys(model) if callable(self.keys) else self.keys)


def method(model: ModelSettings) -> Method:
    return named(model.method)


def named(name: str) -> Method:
    found: Method = import_module(f"{__name__}.{name.replace('-', '_')}").METHOD
    return found
