"""The rows of the calibration's table of hubs."""

from functools import partial

import numpy as np

from hubnet.analyses.networks.stable import stable_network
from hubnet.estimate.hubs import by_share
from hubnet.resample.fitting import fit_groups
from hubnet.simulate.calibration.designs import Drawn, Source, groups
from hubnet.simulate.calibration.trial import Outcome, Row, Share, Trial
from hubnet.simulate.graphs import Truth, draw_truth
from hubnet.simulate.spiec_easi import draw_sparse_truth

WELL_SEEN = 0.7


def random_graph(source: Source, samples: int = 100) -> Drawn:
    """As many edges as taxa, placed at random. Its best-connected taxon is no hub."""
    precision = draw_sparse_truth("erdos-renyi", source.taxa, source.rng).precision
    return _one_group(source, Truth(precision, np.zeros(source.taxa, bool)), samples)


def planted_hubs(source: Source, kind: str, samples: int = 100) -> Drawn:
    """One of the paper's graphs, with its hubs on taxa that are seen in most samples."""
    truth = draw_truth(kind, source.taxa, source.rng)
    taxa = source.rng.permutation(source.taxa)
    well_seen_first = taxa[np.argsort(source.prevalence[taxa] < WELL_SEEN, kind="stable")]
    count, node_of = truth.hubs.sum(), np.zeros(source.taxa, int)
    node_of[well_seen_first[:count]] = np.flatnonzero(truth.hubs)
    node_of[well_seen_first[count:]] = source.rng.permutation(np.flatnonzero(~truth.hubs))
    placed = Truth(truth.precision[np.ix_(node_of, node_of)], truth.hubs[node_of])
    return _one_group(source, placed, samples)


def hubs_called(trial: Trial) -> Outcome:
    """By the study's rule and, on the same stable network, by the share rule."""
    study, truth = trial.study, trial.drawn.truth
    assert truth is not None
    stable = stable_network(study, 0, fit_groups(study, trial.settings)[0], trial.settings)
    true = truth.hubs[trial.columns[study.nodes[0]]]
    found: dict[str, bool | float | Share] = {}
    for suffix, called in (("", stable.hubs), ("_by_share", by_share(stable.network.degrees))):
        if truth.hubs.any():
            found[f"found{suffix}"] = Share((called & true).sum(), truth.hubs.sum())
            found[f"false_hubs{suffix}"] = float((called & ~true).sum())
        else:
            found[f"any_hub{suffix}"] = bool(called.any())
    return found


def _one_group(source: Source, truth: Truth, samples: int) -> Drawn:
    return Drawn(source.counts(truth.sample(samples, source.rng)), np.zeros(samples, int), truth)


_row = partial(Row, "hubs", measure=hubs_called)
HUB_ROWS = {
    "hub_free": _row(partial(groups, sizes=(100,), kind="hub-free"), runs=30),
    "random_graph": _row(random_graph, runs=100),
    "random_graph_n30": _row(partial(random_graph, samples=30), runs=15),
    "random_graph_n300": _row(partial(random_graph, samples=300), runs=15),
    "small_hubs": _row(partial(planted_hubs, kind="ii"), runs=100),
    "small_hubs_n300": _row(partial(planted_hubs, kind="ii", samples=300), runs=10),
    "large_hubs": _row(partial(planted_hubs, kind="i"), runs=15),
}
