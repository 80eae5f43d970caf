"""What the checks found, in plain words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import mean

import numpy as np

from hubnet._level import LEVEL
from hubnet._words import listed
from hubnet.analyses.checks.controls import other_scale
from hubnet.analyses.checks.group_checks import Chance, Leader, typical_fold_change
from hubnet.analyses.compare.depth import unequal_tables
from hubnet.config.sections import ModelSettings, Settings
from hubnet.io.log import counted
from hubnet.prepare.study import Study
from hubnet.tables.frames import Row

FEW_SAMPLES = 20
LOW_STABILITY = 0.5
# Chance may yield this share of the real data's stable edges before that is a warning.
TOLERATED_CHANCE = 0.2
# The share of the taxa that count as the most variable.
MOST_VARIABLE = 0.1
# The tests hold their level when the typical taxon differs twofold, but not when fourfold.
TOLERATED_FOLD_CHANGE = 2.5


@dataclass(frozen=True)
class Finding:
    check: str
    group: str  # empty when it concerns several
    level: str  # ok, note or warning
    text: str


def about_fit(summary: Row) -> Iterator[Finding]:
    """From a group's row of networks/summary.tsv."""
    name = summary["group"]
    samples, effective = summary["samples"], summary["effective_samples"]
    size = f"Group {name} has {samples} samples"
    if effective < samples:
        size += f", worth {effective} once subjects and covariates are allowed for"
    if effective < FEW_SAMPLES:
        text = (
            f"{size}. With fewer than about {FEW_SAMPLES}, most true edges are missed and many "
            "fitted ones are false; treat its network as a hint."
        )
        yield Finding("samples", name, "warning", text)
    else:
        yield Finding("samples", name, "ok", f"{size}.")
    if summary["at_cap"]:
        text = (
            f"In group {name} the search for the penalty ended at its limit, not at a best value, "
            "so the fitted network is probably too dense. Rely on the stable edges, raise "
            "filter.min_prevalence, or set model.criterion to ebic."
        )
        yield Finding("cap", name, "warning", text)
    if (stability := summary["stability"]) is not None:
        text = f"A bootstrap replicate of group {name} reproduces {stability:.0%} of its edges."
        if stability < LOW_STABILITY:
            text += " That is low: other samples would give a rather different fitted network."
        yield Finding("stability", name, "warning" if stability < LOW_STABILITY else "ok", text)
    if not summary["converged"]:
        text = (
            f"The solver did not converge for group {name}. Look for taxa with identical counts, "
            "or raise filter.min_prevalence."
        )
        yield Finding("convergence", name, "warning", text)
    yield from _troubled(summary, name, f"bootstrap replicates of group {name}")


def about_chance(name: str, stable_edges: int, copies: Sequence[Chance]) -> Finding:
    edges, hubs = mean(c.stable_edges for c in copies), mean(c.hubs for c in copies)
    text = (
        f"With each taxon of group {name} shuffled on its own, chance alone yields on average "
        f"{round(edges, 1):g} stable edges and {round(hubs, 1):g} hubs ({len(copies)} copies); "
        f"the real data have {counted(stable_edges, 'stable edge')}."
    )
    if stable_edges and edges > TOLERATED_CHANCE * stable_edges:
        text += " Much of this network may be noise."
        return Finding("shuffled", name, "warning", text)
    return Finding("shuffled", name, "note" if hubs or edges >= 1 else "ok", text)


def about_decoys(name: str, leaders: Sequence[Leader], settings: Settings) -> Iterator[Finding]:
    if not leaders:
        return
    hubs = [leader for leader in leaders if leader.hub]
    judged, what = (hubs, "hubs") if hubs else (leaders, "best-connected taxa")
    failed = [leader for leader in judged if not leader.beats_decoys]
    text = (
        f"Decoy taxa of pure noise, added to group {name}, got at most "
        f"{counted(leaders[0].decoy_degree, 'stable edge')}."
    )
    if not failed:
        yield Finding("decoys", name, "ok", f"{text} All of its {what} got more.")
        return
    text += f" Of its {what}, {_named(failed)} did no better beside them and may be noise."
    if not settings.transform.residualise:
        text += " Setting transform.residualise to true guards against that."
    yield Finding("decoys", name, "warning" if hubs else "note", text)


def about_scale(
    name: str, leaders: Sequence[Leader], taxa: int, model: ModelSettings
) -> Iterator[Finding]:
    hubs = [leader for leader in leaders if leader.hub and leader.hub_on_other_scale is not None]
    if not hubs:
        return
    other = other_scale(model)
    lost = [hub for hub in hubs if not hub.hub_on_other_scale]
    if not lost:
        text = f"Every hub of group {name} is a hub on the {other} scale too."
        yield Finding("scale", name, "ok", text)
        return
    verb = "is not a hub" if len(lost) == 1 else "are not hubs"
    text = f"In group {name}, {_named(lost)} {verb} on the {other} scale."
    variable = [hub for hub in lost if hub.variance_rank <= max(MOST_VARIABLE * taxa, len(hubs))]
    if variable and model.scale == "covariance":
        text += (
            " The covariance scale favours the most variable taxa, and that alone may explain "
            f"{_named(variable)}."
        )
        yield Finding("scale", name, "warning", text)
    else:
        yield Finding("scale", name, "note", text)


def about_depths(study: Study) -> Iterator[Finding]:
    groups = range(len(study.groups))
    if len(groups) < 2 or "counts" not in study.kinds:
        return
    unequal = unequal_tables(study, tuple(groups))
    for table in unequal:
        medians = [np.median(study.depth[study.group_of == group, table]) for group in groups]
        low, high = int(np.argmin(medians)), int(np.argmax(medians))
        text = (
            f"The median depth is {medians[high]:,.0f} reads in group {study.groups[high]} but "
            f"{medians[low]:,.0f} in group {study.groups[low]}. Shallow samples give weaker "
            "associations, so their stable networks may look different for that reason alone."
        )
        yield Finding("depth", "", "warning", text)
    if not unequal:
        yield Finding("depth", "", "ok", "The groups were sequenced to similar depths.")


def about_compositions(study: Study, comparisons: Sequence[Row]) -> Iterator[Finding]:
    """From the rows of comparison/summary.tsv."""
    # Matching holds the level for counts, but not for a profiler's estimates of shares.
    pairs = [
        (row["group_a"], row["group_b"])
        for row in comparisons
        if row["group_a"] and ("relative" in study.kinds or not row.get("abundance_matched"))
    ]
    folds = {pair: typical_fold_change(study, *map(study.groups.index, pair)) for pair in pairs}
    far = sorted((p for p in pairs if folds[p] > TOLERATED_FOLD_CHANGE), key=lambda p: -folds[p])
    if far:
        others = f" (as in {counted(len(far) - 1, 'other pair')})" if len(far) > 1 else ""
        text = (
            f"The compositions of {far[0][0]} and {far[0][1]} are far apart{others}: the typical "
            f"taxon differs {folds[far[0]]:.1f}-fold. A taxon loses its edges where it is too rare "
            "to count, so the tests find differences too often. Do not rely on a p-value near "
            f"{LEVEL}."
        )
        yield Finding("composition", "", "warning", text)


def about_comparison(summary: Row) -> Iterator[Finding]:
    """From a row of comparison/summary.tsv."""
    groups = [summary["group_a"], summary["group_b"]]
    pair = " against ".join(groups) if all(groups) else "all groups at once"
    smallest = summary["smallest_p"] or 1
    exhaustive = summary["exhaustive"]
    cause = (
        "the design allows so few relabellings"
        if exhaustive
        else "permutation.replicates is so low"
    )
    if smallest > LEVEL:
        text = (
            f"The tests of {pair} cannot give p below {smallest:.2g}, because {cause}. They cannot "
            "show a difference, however large."
        )
        yield Finding("relabellings", "", "warning", text)
    elif exhaustive:
        text = (
            f"Every possible relabelling of {pair} was used. They are few: p cannot be below "
            f"{smallest:.2g}."
        )
        yield Finding("relabellings", "", "note", text)
    yield from _troubled(summary, "", f"permutations of {pair}")


def _troubled(summary: Row, group: str, replicates: str) -> Iterator[Finding]:
    for column, fate in (
        ("degenerate_replicates", "could not be fitted and count as empty networks"),
        ("unconverged_replicates", "did not converge and were used as they stood"),
    ):
        if count := summary[column]:
            text = f"Of the {replicates}, {count} {fate}."
            yield Finding("replicates", group, "warning", text)


def _named(leaders: Sequence[Leader]) -> str:
    return listed((leader.label for leader in leaders), most=5)
