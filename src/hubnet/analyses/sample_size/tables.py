"""A group's stable network from fewer of its samples."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from hubnet._random import stream
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.stable import stable_network
from hubnet.analyses.networks.weights import agreeing_edges
from hubnet.config.sections import Settings
from hubnet.prepare.study import MIN_OCCURRENCES, Study
from hubnet.resample.fitting import GroupFit, Network, fit_group
from hubnet.tables.frames import Frames, frame, records

FEWEST_SAMPLES = 8
MUCH_LARGER = 1.25  # than the smallest group, so that it needs sizes of its own


class Subsample(NamedTuple):
    samples: int  # whole subjects may not add up to the size
    fitted: Network
    support: Floats  # per fitted edge


class Point(NamedTuple):
    """One draw at one size: a subsample and, where the group has room for it, a second one."""

    size: int
    samples: list[int]
    fitted: list[int]
    stable: list[int]
    shared_fitted: int
    shared_stable: int


def sizes(study: Study, group: int) -> list[int]:
    """Quarters of the smallest group, so that groups meet at the same sizes, and then its own."""
    counts = np.bincount(study.group_of)
    least, own = int(counts.min()), int(counts[group])
    grid = {least * quarter // 4 for quarter in (1, 2, 3, 4)}
    if own > MUCH_LARGER * least:
        grid |= {own // 2, (least + own) // 2}
    return sorted(size for size in grid if FEWEST_SAMPLES <= size < own)


def subsampled(
    study: Study, group: int, fit: GroupFit, settings: Settings, draws: Iterable[int]
) -> Iterator[dict[int, list[Subsample]]]:
    """Each draw's subsamples, by their size.

    Subjects are drawn whole, without replacement, and in proportion from each stratum.
    """
    members = study.group_of == group
    for draw in draws:
        rng = stream(settings.seed, "sample size", study.groups[group], draw)
        order = _shuffled_subjects(study, members, rng)
        rows_of = np.bincount(study.subject[members], minlength=study.subject.max() + 1)
        reached = np.cumsum(rows_of[order])
        subsamples = {}
        for size in sizes(study, group):
            count = int(np.abs(reached - size).argmin()) + 1
            parts = [order[:count], order[count : 2 * count]][: 1 + (2 * count <= len(order))]
            rows = [members & np.isin(study.subject, part) for part in parts]
            subsamples[size] = [_subsample(study, group, own, fit, settings) for own in rows]
        yield subsamples


def sample_size_tables(
    drawn: Sequence[Iterable[dict[int, list[Subsample]]]],
    tables: Mapping[str, pd.DataFrame],
    settings: Settings,
) -> Frames:
    """`drawn` holds each group's draws. A group's last row is its network from all its samples."""
    groups, rows = records(tables["networks/summary"]), []
    least = min(group["samples"] for group in groups)
    for group, draws in zip(groups, drawn, strict=True):
        edges = [group["fitted_edges"]], [group["stable_edges"]]
        whole = Point(group["samples"], [group["samples"]], *edges, 0, 0)
        curves = ([_point(*each, settings) for each in draw.items()] for draw in draws)
        for points in [*zip(*curves, strict=True), (whole,)]:
            stable = [count for point in points for count in point.stable]
            rows.append(
                {
                    "group": group["group"],
                    "samples": np.mean([count for point in points for count in point.samples]),
                    "equal_size": points[0].size == least,
                    "subsamples": len(stable),
                    "fitted_edges": np.mean([count for point in points for count in point.fitted]),
                    "stable_edges": np.mean(stable),
                    "stable_low": min(stable),
                    "stable_high": max(stable),
                    "agreement": _dice([(p.shared_stable, p.stable) for p in points]),
                    "fitted_agreement": _dice([(p.shared_fitted, p.fitted) for p in points]),
                }
            )
    return {"sample_size/curve": frame(rows)}


def _shuffled_subjects(study: Study, members: Bools, rng: np.random.Generator) -> Ints:
    """In an order of which any stretch has about the group's mix of strata."""
    subjects, first = np.unique(study.subject[members], return_index=True)
    strata = study.stratum[members][first]
    rank = pd.Series(rng.random(len(subjects))).groupby(strata).rank().to_numpy()
    return subjects[np.argsort((rank - rng.random(len(rank))) / np.bincount(strata)[strata])]


def _subsample(
    study: Study, group: int, rows: Bools, fit: GroupFit, settings: Settings
) -> Subsample:
    """Fitted and bootstrapped by the whole procedure, on the study's own nodes."""
    counted = np.array(study.kinds)[study.table_of] != "transformed"
    seen = np.count_nonzero(study.abundances[rows], axis=0)
    present = study.present & ((seen >= MIN_OCCURRENCES) | ~counted)
    # The group's other samples become a group of their own, which nothing asks for.
    group_of = np.where(rows | (study.group_of != group), study.group_of, len(study.groups))
    part = replace(study, group_of=group_of, present=present)
    found = fit_group(part, group, fit.model, settings)
    support: Floats = np.zeros(0)
    if found.network.edges:
        support = stable_network(part, group, found, settings).support
    return Subsample(int(rows.sum()), found.network, support)


def _point(size: int, subsamples: list[Subsample], settings: Settings) -> Point:
    fitted = [own.fitted for own in subsamples]
    stable = [own.fitted.keep(own.support >= settings.bootstrap.threshold) for own in subsamples]
    edges = ([network.edges for network in kind] for kind in (fitted, stable))
    samples = [own.samples for own in subsamples]
    return Point(size, samples, next(edges), next(edges), _shared(fitted), _shared(stable))


def _shared(networks: Sequence[Network]) -> int:
    return agreeing_edges(*networks) if len(networks) == 2 else 0


def _dice(draws: list[tuple[int, list[int]]]) -> float:
    """The share of one subsample's edges that the other has too, with the same sign."""
    paired = [(shared, sum(edges)) for shared, edges in draws if len(edges) == 2]
    total = sum(edges for _, edges in paired)
    return 2 * sum(shared for shared, _ in paired) / total if total else np.nan
