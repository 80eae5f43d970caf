"""Do the groups' networks differ, and where?"""

from collections.abc import Iterable

import numpy as np

from hubnet.analyses.compare.plan import THINNINGS, planned_comparisons, tested_comparisons
from hubnet.config.sections import Settings
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage


def tested_taxa(size: Size) -> float:
    """In a typical comparison. Where abundances are matched, rare taxa are not tested."""
    if not (size.settings.permutation.match_abundance and _planned(size)):
        return size.taxa
    return float(
        np.mean([size.common[list(groups)].all(axis=0).sum() for groups in _planned(size)])
    )


def _planned(size: Size) -> list[tuple[int, ...]]:
    return tested_comparisons(size.groups, size.settings)


def _permutation_seconds(size: Size) -> float:
    settings = size.settings
    fits = 1 + settings.bootstrap.replicates if settings.permutation.network == "stable" else 1
    groups = np.mean([len(compared) for compared in _planned(size)] or 0)
    return float(fits * groups * size.fit_seconds(taxa=tested_taxa(size)))


def _rewiring_seconds(size: Size) -> float:
    # A pair's correlations come from its smaller group alone.
    products = sum(0.4 if len(compared) == 2 else 1 for compared in _planned(size))
    draws = THINNINGS * products * size.settings.permutation.replicates
    return draws * size.correlation_seconds(tested_taxa(size))


def _permutation_keys(settings: Settings) -> tuple[str, ...]:
    own = ("permutation", "!permutation.replicates", "!permutation.verdict")
    bootstrapped = settings.permutation.network == "stable"
    return own + ("bootstrap", "!bootstrap.threshold") * bootstrapped


def _table_keys(settings: Settings) -> tuple[str, ...]:
    return ("hubs",) + ("bootstrap",) * (settings.permutation.network == "stable")


def _permutations(inputs: Inputs, comparison: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.compare.comparison import permuted_fits

    study, settings = inputs.study, inputs.settings
    groups = planned_comparisons(study.groups, settings)[comparison]
    return permuted_fits(study, groups, inputs.fits, settings, indices)


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.compare.tables import comparison_tables

    return comparison_tables(inputs.study, inputs.fits, inputs.drawn["permute"], inputs.settings)


PERMUTE = Replicates(
    rule="permute",
    title="Permutations",
    draw=_permutations,
    count=lambda size: size.settings.permutation.replicates,
    parts=lambda size: len(_planned(size)),
    seconds=_permutation_seconds,
    uses=_permutation_keys,
)
STAGE = Stage(
    name="compare",
    folder="comparison",
    about="Permutation tests between groups. Judge by the adjusted P values.",
    tables=_tables,
    is_on=lambda settings: settings.group and settings.permutation.replicates,
    applies=lambda size: len(size.groups) > 1,
    owns=("permutation",),
    uses=_table_keys,
    replicates=(PERMUTE,),
    seconds=_rewiring_seconds,
    validate=lambda study, settings: planned_comparisons(study.groups, settings),
    figures=("rewiring", "permutations-{a}--{b}"),
    finished="Compared the groups.",
)
