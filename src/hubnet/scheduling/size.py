"""The work, time and memory that a study needs, judged from its size alone."""

import math
from dataclasses import dataclass

import numpy as np

from hubnet._storage import stored
from hubnet.analyses.compare.abundance import LEAST_PREVALENCE
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.scheduling.batches import span
from hubnet.scheduling.work import Work

BATCHED = ("bootstrap", "controls", "permute")
_CONTROL_FITS = 4  # per bootstrap replicate and group
_STEP_FITS = 20  # the time, in fits per group, allowed to a step that is not batched
# Nodes can be slower, and networks denser, than those behind the estimates.
_TIME_MARGIN = 10
_START_MINUTES = 10
_START_SECONDS = 20  # of all the jobs together
_TABLE_FITS = 8  # the time, in fits per group, of describing a network
_THINNINGS, _WINDOWS, _SUBSAMPLES = 4, 12, 10


@dataclass(frozen=True)
class Load:
    """A batched step: `count` replicates, each of `parts` groups or comparisons."""

    count: int
    parts: int
    fits: int  # in one replicate of all the parts


@dataclass(frozen=True)
class Size:
    samples: int
    taxa: int
    groups: list[str]
    comparisons: list[tuple[int, ...]]
    settings: Settings
    # The shares of the taxa that are not rare in some group, and in a typical pair of groups.
    common: float = 1
    testable: float = 1

    @classmethod
    def read(cls, work: Work, settings: Settings) -> "Size":
        study: Study = stored(work.study)
        seen = study.abundances != 0
        prevalence = np.array([seen[study.group_of == g].mean(0) for g in range(len(study.groups))])
        common = prevalence >= LEAST_PREVALENCE
        compared = tested_comparisons(study.groups, settings)
        testable = [common[list(groups)].all(axis=0).mean() for groups in compared]
        shares = float(common.any(axis=0).mean()), float(np.mean(testable or 1))
        return cls(len(study.samples), len(study.taxa), study.groups, compared, settings, *shares)

    def load(self, step: str) -> Load:
        groups, bootstraps = len(self.groups), self.settings.bootstrap.replicates
        if step == "bootstrap":
            return Load(bootstraps, groups, groups)
        if step == "controls":  # one "replicate" per group
            return Load(groups, 1, _CONTROL_FITS * bootstraps)
        permutation = self.settings.permutation
        each = 1 + bootstraps if permutation.network == "stable" else 1
        fits = each * sum(map(len, self.comparisons))
        return Load(permutation.replicates, len(self.comparisons), fits)

    def fit_seconds(self, step: str) -> float:
        """One fit of this step, on one core. benchmarks/workflow.py sets it beside real runs."""
        model, rows = self.settings.model, self.samples / len(self.groups)
        scale = self._tested_hundreds if step == "permute" else self.taxa / 100
        # The default's odds pass over rare taxa quickly, and leave them without edges.
        joined = scale * (self.common if model.method == "hw-direct" and step != "permute" else 1)
        seconds = 0.001 + 0.003 * joined**2.05 + (1e-3 + 1e-6 * rows) * scale**2
        if model.search == "stepwise":
            seconds *= 1 + scale / (1.5 if step == "permute" else 4)
        methods = [model.method, *(model.also if step == "methods" else [])]
        return seconds * sum(map(_cost, methods))

    @property
    def _tested_hundreds(self) -> float:
        """Of taxa. Where abundances are matched, rare ones are not tested."""
        return self.taxa / 100 * (self.testable if self.settings.permutation.match_abundance else 1)

    def other_seconds(self) -> dict[str, float]:
        """The CPU time of the steps that are not batched, as far as it grows with the study."""
        settings, groups, scale = self.settings, len(self.groups), self._tested_hundreds
        bootstraps, fit = settings.bootstrap.replicates, self.fit_seconds("bootstrap")
        # The correlations of all samples, once.
        products = scale**2 * (1e-4 + 3e-7 * self.samples) * settings.permutation.replicates
        seconds = dict.fromkeys(("networks", "topology"), _TABLE_FITS * groups * fit)
        seconds["compare"] = _THINNINGS * len(self.comparisons) * products
        if settings.design.variables:
            seconds["environment"] = groups * (bootstraps + len(settings.design.variables)) * fit
        if settings.design.gradient:
            seconds["gradient"] = groups * settings.gradient.points * bootstraps * fit
            seconds["gradient"] += _WINDOWS * products
        if settings.model.also:
            seconds["other_methods"] = (
                groups * bootstraps * fit * sum(map(_cost, settings.model.also))
            )
        seconds["sample_size"] = (
            groups * _SUBSAMPLES * settings.sample_size.draws * bootstraps * fit
        )
        return seconds

    def seconds(self, cores: int = 1) -> float:
        """The wall time of the study, which no number of cores takes below its longest jobs'."""
        batched = {
            step: (load := self.load(step)).count * load.fits * self.fit_seconds(step)
            for step in BATCHED
        }
        others = self.other_seconds()
        total = _START_SECONDS + sum(batched.values()) + sum(others.values())
        longest = max(batched["controls"] / len(self.groups), *others.values())
        return max(total / cores, _START_SECONDS + longest)

    def minutes(self, step: str, batch: str | None) -> int:
        """A time limit for one job."""
        fits = len(span(batch)) * self.load(step).fits if batch else _STEP_FITS * len(self.groups)
        seconds = fits * self.fit_seconds(step) + self.other_seconds().get(step, 0)
        return _START_MINUTES + math.ceil(_TIME_MARGIN * seconds / 60)

    @property
    def memory_mb(self) -> int:
        """Python and its libraries, some square matrices per group and copies of the table."""
        numbers = (30 + 10 * len(self.groups)) * self.taxa**2 + 20 * self.samples * self.taxa
        return 1000 + math.ceil(8 * numbers / 1e6)


def _cost(method: str) -> float:
    if method in ("hw", "hw-direct"):
        return 1
    # The estimators import Numba, which the usual study should not wait for here.
    from hubnet.estimate.methods import named

    return named(method).cost
