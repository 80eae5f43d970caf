"""Whether edges and hubs rest on enough, in plain words."""

from collections.abc import Iterator

import numpy as np

from hubnet._words import listed
from hubnet.analyses.checks.copies import LEAST_SHARED_IF_UNEQUAL, duplicated_samples, near_copies
from hubnet.analyses.checks.findings import FEW_SAMPLES, TOLERATED_CHANCE, Finding
from hubnet.analyses.checks.group_checks import GroupChecks, Splice
from hubnet.analyses.networks.group_tables import SEPARATOR
from hubnet.config.sections import Settings
from hubnet.io.log import counted
from hubnet.prepare.study import Study

# One set of samples may carry this share of the stable edges before that is a warning.
TOLERATED_INFLUENCE = 0.2
# One or two edges are too few to make a share a warning.
SEVERAL = 3
COPY = 0.95
MOST_NAMED = 12
MOST_SAMPLES = 6
SMALL_GROUP = 40


def about_small_group(group: GroupChecks) -> Iterator[Finding]:
    """Smaller groups still have the warning of `about_fit`. docs/accuracy.md has the figures."""
    if FEW_SAMPLES <= (samples := group.fit.effective_samples) < SMALL_GROUP:
        text = (
            f"The network of group {group.name} rests on {samples} independent samples. In "
            "simulations with 30, few edges were stable, and a quarter or more of those were "
            "false."
        )
        yield Finding("small group", group.name, "warning", text)


def about_duplicates(study: Study, settings: Settings) -> Iterator[Finding]:
    if sets := duplicated_samples(study, LEAST_SHARED_IF_UNEQUAL if settings.defaults > 2 else 0):
        named = listed((" = ".join(study.samples[s] for s in same) for same in sets), MOST_NAMED)
        text = (
            f"Some samples look like copies or repeat runs of each other: {named}. A copy counts "
            "as fresh evidence, and so makes false edges stable. Keep one of each, or add up their "
            "reads: set input.sum_by to a column that names each run's sample."
        )
        yield Finding("duplicates", "", "warning", text)


def about_near_copies(group: GroupChecks) -> Iterator[Finding]:
    study, data = group.study, group.dataset
    taxa = np.flatnonzero(study.nodes[group.group])[data.varying]
    seen = study.abundances[study.group_of == group.group][:, taxa] != 0
    if pairs := near_copies(data.standardised, seen):
        named = "; ".join(
            f"{study.labels[taxa[first]]} and {study.labels[taxa[second]]} ({correlation:.2f})"
            for first, second, correlation in pairs[:MOST_NAMED]
        )
        more = f"; and {len(pairs) - MOST_NAMED:,} more pairs" * (len(pairs) > MOST_NAMED)
        text = (
            f"In group {group.name} some taxa are near-copies, by their correlation: {named}{more}."
            " Each pair may be one organism under two names, and its edge no association. If so, "
            "sum to a higher rank, or drop one with filter.exclude_taxa."
        )
        yield Finding("near-copies", group.name, "warning" if pairs[0][2] >= COPY else "note", text)


def about_splice(splice: Splice) -> Iterator[Finding]:
    if splice.least_false_share is None:
        return
    text = (
        f"With half of the taxa of group {splice.group} taken from other samples, "
        f"{splice.crossing_edges} of {counted(splice.stable_edges, 'stable edge')} joined the two "
        f"halves, and must be false. That {splice.least_false_share:.0%} is only a floor on the "
        "false share: it misses indirect edges."
    )
    many = splice.least_false_share > TOLERATED_CHANCE and splice.crossing_edges >= SEVERAL
    level = "warning" if many else "note" if splice.crossing_edges else "ok"
    yield Finding("spliced", splice.group, level, text)


def about_influence(group: GroupChecks) -> Iterator[Finding]:
    if not (stable := int(group.edges["stable"].sum())):
        return
    carried = group.edges["rests_on"].value_counts().sort_index()
    if carried.empty:
        text = f"No stable edge of group {group.name} was found to rest on a few samples."
        yield Finding("influence", group.name, "ok", text)
        return
    samples, most, fragile = str(carried.idxmax()), int(carried.max()), int(carried.sum())
    many = most > TOLERATED_INFLUENCE * stable and most >= SEVERAL
    text = (
        f"In group {group.name}, {most} of {counted(stable, 'stable edge')} "
        f"{'vanishes' if most == 1 else 'vanish'} if {_left_out(group, samples)}."
    )
    if fragile > most:
        text += f" Other small sets of samples carry {fragile - most} more."
    text += " The column rests_on of edges.tsv lists them."
    yield Finding("influence", group.name, "warning" if many else "note", text)


def about_hubs(group: GroupChecks) -> Iterator[Finding]:
    """Hubs that a few samples make, and calls that more replicates would settle."""
    if fragile := [t.label for t in group.leaders if t.hub and not t.hub_without_fragile_edges]:
        text = (
            f"In group {group.name}, {listed(fragile, MOST_NAMED)} would not pass as a hub "
            "without the edges that rest on a few samples."
        )
        yield Finding("hubs", group.name, "warning", text)
    close = group.nodes[group.nodes["borderline"]].sort_values("hub_rank", kind="stable")
    if len(close):
        text = (
            f"In group {group.name}, whether {listed(close['label'], MOST_NAMED)} "
            f"{'is a hub' if len(close) == 1 else 'are hubs'} is within the bootstrap's own noise: "
            "another seed may decide otherwise. More bootstrap.replicates narrow that."
        )
        yield Finding("borderline", group.name, "note", text)


def _left_out(group: GroupChecks, samples: str) -> str:
    study, names = group.study, samples.split(SEPARATOR)
    if len(names) == 1:
        return f"the sample {samples} is left out"
    rows = np.flatnonzero(study.group_of == group.group)
    subjects = {study.subject[row] for row in rows if study.samples[row] in names}
    whose = ", all of one subject," * (len(subjects) == 1)
    named = listed(names, 2 if len(names) > MOST_SAMPLES else None)
    return f"{len(names)} of its {len(rows)} samples{whose} are left out ({named})"
