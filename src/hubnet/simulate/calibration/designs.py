"""Count tables with a known truth, one function per study design."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hubnet._types import Floats, Ints
from hubnet.simulate import real
from hubnet.simulate.graphs import Truth, draw_truth
from hubnet.simulate.margins import RealMargins

LOG_NORMAL, REAL_MARGINS = "log_normal", "real_margins"
READS_PER_TAXON = 100
# Standard deviations, on the log scale: of the taxa's mean abundances and of the samples' depths.
MEAN_SPREAD, DEPTH_SPREAD = 2.0, 0.4
MOST_REAL_SAMPLES = 200


@dataclass(frozen=True)
class Source:
    """What one simulated study is drawn from."""

    rng: np.random.Generator
    taxa: int
    real: Floats  # counts of one real group, samples x taxa
    margins: str = LOG_NORMAL

    def counts(
        self, latent: Floats, effects: Floats | float = 0, depth: Floats | float = 1
    ) -> Ints:
        """Reads for normal rows. `effects` add to the log abundances; `depth` multiplies."""
        if self.margins == LOG_NORMAL:
            abundances = np.exp(latent + self._means)
            reads = READS_PER_TAXON * self.taxa * self.rng.lognormal(0, DEPTH_SPREAD, len(latent))
        else:
            abundances = RealMargins(self.real).shares(latent / latent.std(axis=0))
            reads = self.rng.choice(self.real.sum(axis=1), len(latent))
        abundances = abundances * np.exp(effects)
        shares = abundances / abundances.sum(axis=1, keepdims=True)
        return self.rng.multinomial((reads * depth).astype(int), shares)

    def cells(self, latent: Floats) -> Floats:
        """Each row's true total, of which `counts` sees only the shares."""
        if self.margins == LOG_NORMAL:
            return np.asarray(np.exp(latent + self._means).sum(axis=1))
        return np.asarray(
            RealMargins(self.real).abundances(latent / latent.std(axis=0)).sum(axis=1)
        )

    @cached_property
    def prevalence(self) -> Floats:
        """The share of samples in which each taxon would be seen, if it had no edges."""
        return np.mean(self.counts(self.rng.standard_normal((200, self.taxa))) > 0, axis=0)

    @cached_property
    def _means(self) -> Floats:
        return self.rng.normal(scale=MEAN_SPREAD, size=self.taxa)


@dataclass(frozen=True)
class Drawn:
    counts: Ints  # samples x taxa
    group: Ints
    truth: Truth | None = None  # of the first group
    # The rest of the sample sheet. Whole numbers are the codes of categories.
    columns: dict[str, Ints | Floats] = field(default_factory=dict)
    relative: bool = False  # The study is given only the counts' shares.
    # Taxa x taxa: effects that are not those of a graph.
    planted: Floats | None = field(default=None, kw_only=True)


def groups(
    source: Source,
    sizes: tuple[int, ...] = (50, 50),
    kind: str | None = None,
    shift: float = 0,
    depths: tuple[float, ...] | None = None,
    relative: bool = False,
) -> Drawn:
    """One network. Each group's mean log abundances are moved by a draw with this deviation."""
    truth, group = some_truth(source, kind), _labels(sizes)
    latent, effects = truth.sample(len(group), source.rng), _effects(source, group, shift)
    counts = source.counts(latent, effects, np.array(depths)[group] if depths else 1)
    return Drawn(counts, group, truth, relative=relative)


def real_split(source: Source, shallow: float = 1, apart: float = 0) -> Drawn:
    """Real samples, halved at random. The second half keeps the share `shallow` of its reads.

    With `apart`, each taxon is thinned in one half, by a factor whose log has this deviation.
    """
    samples = source.rng.permutation(source.real)[:MOST_REAL_SAMPLES]
    first, second = (half.astype(int) for half in real.moved_apart(samples, source.rng, apart))
    counts = np.vstack([first, source.rng.binomial(second, shallow)])
    return Drawn(counts, _labels((len(first), len(second))))


def lost_hub(source: Source, sizes: tuple[int, ...] = (50, 50), shift: float = 0) -> Drawn:
    """In the last group the hubs have no edges. Every taxon keeps its variance."""
    truth, group = some_truth(source, "i"), _labels(sizes)
    cut = (truth.hubs | truth.hubs[:, None]) & truth.adjacency
    other = Truth(np.where(cut, 0, truth.precision), truth.hubs).with_spread(truth.spread)
    parts = truth.sample(sum(sizes[:-1]), source.rng), other.sample(sizes[-1], source.rng)
    return Drawn(source.counts(np.vstack(parts), _effects(source, group, shift)), group, truth)


def own_hubs(source: Source, sizes: tuple[int, ...] = (50, 50, 50)) -> Drawn:
    """Networks of one kind, and so with like metrics, but around other taxa in each group."""
    truths = [some_truth(source, "i").with_spread(np.ones(source.taxa)) for _ in sizes]
    parts = [truth.sample(size, source.rng) for truth, size in zip(truths, sizes, strict=True)]
    return Drawn(source.counts(np.vstack(parts)), _labels(sizes), truths[0])


def profiles(source: Source, shift: float) -> Drawn:
    return profiled(groups(source, shift=shift), source.rng)


def profiled(drawn: Drawn, rng: np.random.Generator) -> Drawn:
    """As a profiler reports: nothing below 4 reads, and reads weighed by each taxon's genome."""
    weighed = drawn.counts * rng.integers(300, 1500, drawn.counts.shape[1])
    return replace(drawn, counts=np.where(drawn.counts >= 4, weighed, 0), relative=True)


def absent_taxon(source: Source) -> Drawn:
    drawn = groups(source)
    drawn.counts[drawn.group == 1, source.rng.integers(source.taxa)] = 0
    return drawn


def subjects(
    source: Source, visits: list[tuple[int, int]], kind: str | None = None, shift: float = 0.5
) -> Drawn:
    """`visits` gives each subject's samples in the two groups. Each has its own means."""
    truth = some_truth(source, kind)
    subject = _labels(tuple(map(sum, visits)))
    group = np.concatenate([_labels(own) for own in visits])
    effects = _effects(source, subject, 1) + _effects(source, group, shift)
    counts = source.counts(truth.sample(len(group), source.rng), effects)
    return Drawn(counts, group, truth, {"subject": subject})


def batches(source: Source, kind: str | None = None, shift: float = 0) -> Drawn:
    """Two batches with their own means: half and half in one group, 9 to 1 in the other."""
    truth, group = some_truth(source, kind), _labels((50, 50))
    batch = np.concatenate([_labels((25, 25)), _labels((45, 5))])
    effects = _effects(source, batch, 1) + _effects(source, group, shift)
    counts = source.counts(truth.sample(len(group), source.rng), effects)
    return Drawn(counts, group, truth, {"batch": batch})


def some_truth(source: Source, kind: str | None) -> Truth:
    """Unless `kind` says which: large hubs, small ones, a tree or no hub, with equal chances."""
    if kind == "empty":
        return Truth(np.eye(source.taxa), np.zeros(source.taxa, bool))
    kind = kind or str(source.rng.choice(["i", "ii", "iv", "hub-free"]))
    return draw_truth(kind, source.taxa, source.rng)


def _labels(sizes: tuple[int, ...]) -> Ints:
    return np.repeat(np.arange(len(sizes)), sizes)


def _effects(source: Source, labels: Ints, spread: float) -> Floats:
    return source.rng.normal(scale=spread, size=(labels.max() + 1, source.taxa))[labels]
