"""Known graphs under counts with the margins and depths of three real studies."""

import time
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import numpy as np

from evidence_trials.group import SEED, Group, prevalent, real_groups
from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Bools, Floats
from hubnet.analyses.evidence.posterior import are_hubs, disagreement
from hubnet.analyses.evidence.report import LIKELY_HUB
from hubnet.simulate.accuracy.studies import laid_out, one_group
from hubnet.simulate.counts import fit_template
from hubnet.simulate.graphs import Truth, draw_truth
from hubnet.simulate.margins import RealMargins, fit_zero_inflated
from hubnet.simulate.spiec_easi import draw_sparse_truth
from hubnet.tables.frames import Row

TEMPLATES = {
    "saliva": ("saliva_caries", "CaseStatus", "genus", "Case"),
    "stool": ("crc_cohorts", "cohort", "none", "hale"),
    "mouth": ("hmp_oral", "bodysite", "genus", "Saliva"),
}
SIMULATORS = {
    "log-normal": fit_template,
    "real margins": RealMargins,
    "zero-inflated": fit_zero_inflated,
}
# Studies for each template, simulator and size. Only (ii) has planted hubs.
GRAPHS = {"ii": 4, "iv": 2, "hub-free": 2, "erdos-renyi": 2}
LAYOUTS = ("relative", "two-tables", "covariate", "subjects", "batches")
BINS = (0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 1.01)
# In a connected graph no correlation is exactly zero. One below this counts as none.
NO_CORRELATION = 0.02
_MANY_SAMPLES = 1500  # from which a taxon's true rank is taken


@cache
def template(name: str) -> Floats:
    *study, group = TEMPLATES[name]
    counts = real_groups(*study)[group]
    return counts[:, prevalent(counts)]


def simulated() -> Iterator[Row]:
    for name, (simulator, fit) in product(TEMPLATES, SIMULATORS.items()):
        source = fit(template(name))
        for n, (graph, studies) in product((25, 100, 300), GRAPHS.items()):
            for number in range(studies if n < 300 else studies // 2):
                key = {"template": name, "simulator": simulator, "graph": graph, "samples": n}
                rng = stream(SEED, *key.values(), number)
                truth = _truth(graph, template(name).shape[1], rng)
                group = Group(one_group(source.sample(truth, n, rng)))
                row = key | _measures(group, truth, truth.hubs & (graph == "ii"))
                if number == 0 and graph == "ii":
                    row |= _coverage(group, source.sample(truth, _MANY_SAMPLES, rng))
                yield row


def layouts() -> Iterator[Row]:
    """Log-normal counts, worth 100 samples. Batches are declared as strata."""
    for name, layout, graph in product(TEMPLATES, LAYOUTS, ("ii", "hub-free", "erdos-renyi")):
        key = {"template": name, "layout": layout, "graph": graph}
        source, rng = fit_template(template(name)), stream(SEED, *key.values())
        truth = _truth(graph, len(source.mean), rng)
        study = laid_out(layout.replace("batches", "covariate"), source, truth, 100, rng)
        if layout == "batches":
            stratum = study.covariates[:, 0].astype(int)
            study = replace(study, stratum=stratum, covariates=study.covariates[:, :0])
        yield key | _measures(Group(study), truth, truth.hubs & (graph == "ii"))


def cost() -> Iterator[Row]:
    """The commonest OTUs of the gut, on SpiecEasi's stars, with the CPU time of all chains."""
    counts = real_groups("ibd_large", "collection", "none")["RISK"]
    order = np.argsort(-np.count_nonzero(counts, axis=0), kind="stable")
    Group(one_group(counts[:20, order[:10]])).chains  # noqa: B018 (loads the compiled code)
    for taxa, n in ((100, 100), (100, 300), (400, 300), (1000, 300)):
        rng = stream(SEED, "cost", taxa, n)
        truth, own = draw_sparse_truth("hub", taxa, rng), counts[:, order[:taxa]]
        group = Group(one_group(fit_template(own[own.any(axis=1)]).sample(truth, n, rng)))
        began = time.process_time()
        group.chains  # noqa: B018
        seconds = time.process_time() - began
        yield {"samples": n, "seconds": seconds} | _measures(group, truth, truth.hubs & False)


def _truth(graph: str, taxa: int, rng: np.random.Generator) -> Truth:
    return (draw_sparse_truth if graph == "erdos-renyi" else draw_truth)(graph, taxa, rng)


def _measures(group: Group, truth: Truth, planted: Bools) -> Row:
    joined, stable, found = truth.adjacency, group.stable != 0, group.associations
    probability, above = group.posterior.probability, np.triu(~np.eye(len(joined), dtype=bool))
    correlation = np.linalg.inv(truth.precision) / np.outer(truth.spread, truth.spread)
    associated = above & (found.q_values <= LEVEL)
    wrong = correlation * np.sign(found.correlation) < NO_CORRELATION
    called = group.posterior.hub_probability >= LIKELY_HUB
    row = {
        "taxa": len(joined),
        "edges": joined.sum() // 2,
        "probable": group.probable.sum(),
        "probable_false": (group.probable & ~joined).sum(),
        "stable": stable.sum(),
        "stable_false": (stable & ~joined).sum(),
        "expected_false": (1 - probability[stable]).sum(),
        "associations": associated.sum(),
        "associations_false": (associated & wrong).sum(),
        "planted": planted.sum(),
        "planted_found": (called & planted).sum(),
        "hubs": called.sum(),
        "hubs_false": (called & ~planted & ~are_hubs(joined.sum(axis=0))).sum(),
        "disagreement": disagreement(group.chains),
    }
    for low, high in pairwise(BINS):
        inside = above & (probability >= low) & (probability < high)
        row |= {f"pairs_{low}": inside.sum(), f"true_{low}": joined[inside].sum()}
        row[f"expected_{low}"] = probability[inside].sum()
    return row


def _coverage(group: Group, many: Floats) -> Row:
    own, true = group.ranking, Group(one_group(many)).ranking.rank
    covered = (own.rank_low <= true) & (true <= own.rank_high)
    leaders = own.rank <= 3
    row = {"ranked": np.isfinite(own.rank).sum(), "ranks_covered": covered.sum()}
    return row | {"leaders": leaders.sum(), "leaders_covered": covered[leaders].sum()}
