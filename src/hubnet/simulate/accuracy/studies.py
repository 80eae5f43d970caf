"""Real studies as templates, and simulated counts as studies."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.special import softmax

from hubnet._errors import InputError
from hubnet._types import Floats
from hubnet.config.defaults import resolve
from hubnet.config.parsing import from_file
from hubnet.config.sections import Settings
from hubnet.prepare.study import MIN_OCCURRENCES, Study
from hubnet.prepare.tables import read_study
from hubnet.prepare.transform import transform
from hubnet.simulate.counts import Template
from hubnet.simulate.graphs import Truth

VISITS = 3


@dataclass(frozen=True)
class RealCounts:
    groups: list[Floats]  # samples x taxa each, on the same taxa, the largest first

    @property
    def largest(self) -> Floats:
        """The largest group, with the taxa that can have edges there."""
        counts = self.groups[0][:, np.count_nonzero(self.groups[0], axis=0) >= MIN_OCCURRENCES]
        return counts[counts.any(axis=1)]


def real_counts(config: Path) -> RealCounts:
    study = read_study(resolve(from_file(config))).study
    if study.kinds[0] != "counts":
        raise InputError(f"{config}: a template needs read counts. Name another study.")
    counts = study.abundances[:, study.table_of == 0]
    order = np.argsort(-np.bincount(study.group_of), kind="stable")
    return RealCounts([counts[(study.group_of == group) & counts.any(axis=1)] for group in order])


def one_group(counts: Floats) -> Study:
    """A study of these counts, which `transformed` completes."""
    n, p = counts.shape
    taxa = [str(taxon) for taxon in range(p)]
    return Study(
        samples=[str(sample) for sample in range(n)],
        taxa=taxa,
        labels=taxa,
        taxonomy={},
        groups=["all"],
        kinds=["counts"],
        group_of=np.zeros(n, int),
        table_of=np.zeros(p, int),
        abundances=counts,
        depth=counts.sum(axis=1, keepdims=True),
        values=np.zeros((n, p)),
        reference=np.zeros((n, 1)),
        nodes=np.ones((1, p), dtype=bool),
        present=np.count_nonzero(counts, axis=0)[None] >= MIN_OCCURRENCES,
        subject=np.arange(n),
        stratum=np.zeros(n, int),
        covariates=np.zeros((n, 0)),
    )


def transformed(study: Study, settings: Settings) -> Study:
    values, reference = transform(study.abundances, study.table_of, study.kinds, settings.transform)
    return replace(study, values=values, reference=reference)


def laid_out(
    layout: str, template: Template, truth: Truth, n: int, rng: np.random.Generator
) -> Study:
    """Log-normal counts as `relative` abundances, `two-tables`, `subjects` or with a `covariate`.

    Subjects and the covariate's two levels shift each taxon by about half of its spread.
    """
    rows, p = n * VISITS // (VISITS - 1) if layout == "subjects" else n, len(template.mean)
    logs = template.mean + truth.with_spread(template.spread).sample(rows, rng)
    unit = np.arange(rows) // VISITS if layout == "subjects" else np.arange(rows) % 2
    if layout in ("subjects", "covariate"):
        logs += rng.normal(0, template.spread / 2, (unit.max() + 1, p))[unit]
    table_of = np.arange(p) * (2 if layout == "two-tables" else 1) // p
    tables = [softmax(logs[:, table_of == table], axis=1) for table in np.unique(table_of)]
    counts = np.hstack([rng.multinomial(rng.choice(template.depths, rows), t) for t in tables])
    study = replace(one_group(counts.astype(float)), table_of=table_of)
    return {
        "relative": replace(study, abundances=counts / study.depth, kinds=["relative"]),
        "two-tables": replace(study, kinds=["counts"] * 2),
        "subjects": replace(study, subject=unit),
        "covariate": replace(study, covariates=unit[:, None].astype(float)),
    }[layout]
