"""A study's size, from which its time and memory are estimated."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from hubnet._types import Bools
from hubnet.config.sections import ModelSettings, Settings
from hubnet.estimate.methods import method
from hubnet.prepare.study import LEAST_PREVALENCE, Study, within_subject

# With fewer rows in a group, a method that skips rare taxa finds fewer edges, and is quicker.
_ROWS_FOR_ALL_EDGES = 250


@dataclass(frozen=True)
class Size:
    samples: int
    groups: list[str]
    common: Bools  # groups x taxa: whether the taxon is not rare in the group
    settings: Settings
    within_subject: bool = False  # subjects repeat within groups
    cohorts: int = 0

    @classmethod
    def of(cls, study: Study, settings: Settings) -> Self:
        seen = study.abundances != 0
        prevalence = np.array([seen[study.group_of == g].mean(0) for g in range(len(study.groups))])
        common = prevalence >= LEAST_PREVALENCE
        repeats, cohorts = within_subject(study), len(study.cohorts.names) if study.cohorts else 0
        return cls(len(study.samples), study.groups, common, settings, repeats, cohorts)

    @property
    def taxa(self) -> int:
        return int(self.common.shape[1])

    def fit_seconds(self, model: ModelSettings | None = None, taxa: float | None = None) -> float:
        """One replicate's fit on one core: of the study's taxa, or of so many common ones.

        benchmarks/workflow.py sets the estimates beside real runs.
        """
        model, rows = model or self.settings.model, self.samples / len(self.groups)
        hundreds = joined = (self.taxa if taxa is None else taxa) / 100
        if method(model).skips_rare_taxa:
            joined *= self.common.any(axis=0).mean() if taxa is None else 1
            joined *= min(rows / _ROWS_FOR_ALL_EDGES, 1) ** 0.3
        seconds = 0.003 + 0.003 * joined**2.05 + (1e-3 + 1e-6 * rows) * hundreds**2
        if model.search == "stepwise":
            seconds *= 1 + hundreds / (4 if taxa is None else 1.5)
        return float(seconds * method(model).cost)

    def correlation_seconds(self, taxa: float) -> float:
        """The correlations of so many taxa over all samples, once."""
        return (taxa / 100) ** 2 * (1e-4 + 3e-7 * self.samples)

    @property
    def memory_mb(self) -> int:
        """Python and its libraries, some square matrices per group and copies of the table."""
        numbers = (30 + 10 * len(self.groups)) * self.taxa**2 + 20 * self.samples * self.taxa
        return 1000 + math.ceil(8 * numbers / 1e6)
