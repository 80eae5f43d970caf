"""Count tables with a known truth, one function per study design."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.simulate.graphs import Truth, draw_truth

READS_PER_TAXON = 100
# Standard deviations, on the log scale: of the taxa's mean abundances and of the samples' depths.
MEAN_SPREAD, DEPTH_SPREAD = 2.0, 0.4
# As in the bundled example: the samples in each group, for mice that are in both or in one.
MICE = [(3, 9)] * 6 + [(12, 0)] * 6
STRAYS = [(1, 0), (0, 1)] * 35 + [(3, 0), (0, 3)] * 5


@dataclass(frozen=True)
class Source:
    """What a design draws from."""

    rng: np.random.Generator
    taxa: int
    real: Floats  # counts of one real group, samples x taxa


@dataclass(frozen=True)
class Drawn:
    counts: Ints  # samples x taxa
    group: Ints
    truth: Truth | None = None  # of the first group
    columns: dict[str, Ints] = field(default_factory=dict)  # the rest of the sample sheet


def groups(
    source: Source,
    sizes: tuple[int, ...] = (50, 50),
    kind: str | None = None,
    shift: float = 0,
    depths: tuple[float, ...] | None = None,
) -> Drawn:
    """One network. Each group's mean log abundances are moved by a draw with this deviation."""
    truth, group = _truth(source, kind), _labels(sizes)
    logs = truth.sample(len(group), source.rng) + _effects(source, group, shift)
    return Drawn(_counts(source, logs, np.array(depths)[group] if depths else 1), group, truth)


def real_split(source: Source, shallow: float = 1) -> Drawn:
    """Up to 100 real samples, halved at random. The second half keeps this share of its reads."""
    rng = source.rng
    rows = rng.permutation(len(source.real))[:100]
    counts = source.real[rows][:, rng.permutation(source.real.shape[1])[: source.taxa]]
    group = np.arange(len(rows)) % 2
    return Drawn(rng.binomial(counts.astype(int), np.array([1, shallow])[group, None]), group)


def lost_hub(source: Source, sizes: tuple[int, ...] = (50, 50), shift: float = 0) -> Drawn:
    """In the last group the hub has no edges. Every taxon keeps its variance."""
    truth, group = _truth(source, "i"), _labels(sizes)
    cut = (truth.hubs | truth.hubs[:, None]) & truth.adjacency
    other = Truth(np.where(cut, 0, truth.precision), truth.hubs).with_spread(truth.spread)
    parts = truth.sample(sum(sizes[:-1]), source.rng), other.sample(sizes[-1], source.rng)
    return Drawn(_counts(source, np.vstack(parts) + _effects(source, group, shift)), group, truth)


def absent_taxon(source: Source) -> Drawn:
    drawn = groups(source)
    drawn.counts[drawn.group == 1, source.rng.integers(source.taxa)] = 0
    return drawn


def subjects(source: Source, visits: list[tuple[int, int]], kind: str | None = None) -> Drawn:
    """`visits` gives each subject's samples in the two groups. Each has its own means."""
    truth = _truth(source, kind)
    subject = _labels(tuple(map(sum, visits)))
    group = np.concatenate([_labels(own) for own in visits])
    logs = truth.sample(len(group), source.rng) + _effects(source, subject, 1)
    logs += _effects(source, group, 0.5)
    return Drawn(_counts(source, logs), group, truth, {"subject": subject})


def batches(source: Source, kind: str | None = None) -> Drawn:
    """Two batches with their own means: half and half in one group, 9 to 1 in the other."""
    truth, group = _truth(source, kind), _labels((50, 50))
    batch = np.concatenate([_labels((25, 25)), _labels((45, 5))])
    logs = truth.sample(len(group), source.rng) + _effects(source, batch, 1)
    return Drawn(_counts(source, logs), group, truth, {"batch": batch})


REAL_DESIGNS: dict[str, Callable[[Source], Drawn]] = {
    "real split": real_split,
    "real split, tenfold depth": partial(real_split, shallow=0.1),
}
DESIGNS: dict[str, Callable[[Source], Drawn]] = {
    **REAL_DESIGNS,
    "shifted means": partial(groups, shift=0.7),
    "far shifted means": partial(groups, shift=1.5),
    "nearly twofold depth": partial(groups, depths=(1, 1 / 1.8)),
    "unequal sizes": partial(groups, sizes=(20, 80)),
    "small groups": partial(groups, sizes=(20, 20)),
    "tenfold depth": partial(groups, depths=(3, 0.3)),
    "three equal groups": partial(groups, sizes=(30, 40, 50)),
    "third group differs": partial(lost_hub, sizes=(50, 50, 50)),
    "absent taxon": absent_taxon,
    "paired": partial(subjects, visits=[(1, 1)] * 50),
    "repeated": partial(subjects, visits=MICE),
    "unequal repeats": partial(subjects, visits=[(10, 0), (0, 3)] * 15),
    "stray repeats": partial(subjects, visits=STRAYS),
    "batches": batches,
    "lost hub": lost_hub,
    "lost hub, shifted means": partial(lost_hub, shift=0.7),
    "23 samples": partial(groups, sizes=(23,), kind="i"),
    "100 samples": partial(groups, sizes=(100,), kind="i"),
    "no edges": partial(groups, sizes=(50,), kind="empty"),
    "no edges, paired": partial(subjects, visits=[(1, 1)] * 50, kind="empty"),
    "no edges, repeated": partial(subjects, visits=MICE, kind="empty"),
    "no edges, stray repeats": partial(subjects, visits=STRAYS, kind="empty"),
    "no edges, batches": partial(batches, kind="empty"),
}


def _truth(source: Source, kind: str | None) -> Truth:
    """Unless `kind` says which: a large hub, a small one, a tree or no hub, with equal chances."""
    if kind == "empty":
        return Truth(np.eye(source.taxa), np.zeros(source.taxa, bool))
    kind = kind or str(source.rng.choice(["i", "ii", "iv", "hub-free"]))
    return draw_truth(kind, source.taxa, source.rng)


def _labels(sizes: tuple[int, ...]) -> Ints:
    return np.repeat(np.arange(len(sizes)), sizes)


def _effects(source: Source, labels: Ints, spread: float) -> Floats:
    return source.rng.normal(scale=spread, size=(labels.max() + 1, source.taxa))[labels]


def _counts(source: Source, logs: Floats, depth: Floats | float = 1) -> Ints:
    rng = source.rng
    abundances = np.exp(logs + rng.normal(scale=MEAN_SPREAD, size=source.taxa))
    reads = READS_PER_TAXON * source.taxa * depth * rng.lognormal(0, DEPTH_SPREAD, len(logs))
    return rng.multinomial(reads.astype(int), abundances / abundances.sum(axis=1, keepdims=True))
