"""A group's taxa and some variables side by side, with what the design allows for taken out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.analyses.environment.regression import unit
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.observations import Observations, observe_samples


class Residuals(NamedTuple):
    """Centred columns. One that the design accounts for is zero."""

    taxa: Floats
    terms: Sequence[Floats]  # per variable
    samples: float  # what the rows are worth


@dataclass(frozen=True)
class TaxaWithVariables:
    observations: Observations  # the taxa's columns, and then each variable's
    starts: Ints

    @classmethod
    def of(
        cls, study: Study, group: int, terms: list[Floats], settings: Settings
    ) -> "TaxaWithVariables":
        """`terms` have a row for each of the group's samples."""
        taxa = observe_samples(study, group, settings)
        blocks = [taxa.values, *(unit(own) * np.sqrt(len(own)) for own in terms)]
        widths = [block.shape[1] for block in blocks]
        size = np.r_[taxa.size, np.ones(sum(widths[1:]))]
        joined = replace(
            taxa, values=np.hstack(blocks), size=size, counts=None, noise=None, measured=None
        )
        return cls(joined.within_subjects(), np.cumsum(widths)[:-1])

    def residuals(self, rows: Ints | None = None) -> Residuals:
        observations = self.observations if rows is None else self.observations.take(rows)
        dataset = observations.dataset(np.random.default_rng(0))  # Nothing is drawn from it.
        columns = np.zeros((len(dataset.standardised), dataset.width))
        columns[:, dataset.varying] = dataset.standardised * dataset.spread
        taxa, *terms = np.split(columns, self.starts, axis=1)
        return Residuals(taxa, terms, dataset.n)


def without(study: Study, variables: Iterable[str]) -> Study:
    """The study as it would be if it did not allow for these of design.variables."""
    columns = [column for name in variables for column in study.variables[name]]
    return replace(study, covariates=np.delete(study.covariates, columns, axis=1), variables={})
