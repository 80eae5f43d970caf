"""A hub-weighted graphical lasso whose weights are the odds against a direct edge.

hw favours an edge by its first size and its ends' row sums. Here those two ideas become odds, in
which a correlation counts only as far as no other taxon explains it, counting noise allowed for.
"""

import math

import numpy as np

from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import score
from hubnet.estimate.methods import Method, Tuning
from hubnet.estimate.result import CurvePoint, Estimate
from hubnet.estimate.solver import GlassoPath
from hubnet.estimate.walk import path_of

# A fit has the best F1 with the edges that have at least about these odds.
LEAST_ODDS = 0.25
# The penalty of a certain edge, in standard errors.
LEAST_PENALTY = 1
# A replicate has twice the sample's noise, and chance edges would crowd out the real ones.
REPLICATE_ROOM = 2.75


def path(dataset: Dataset, model: ModelSettings, shape: Tuning) -> GlassoPath:
    """An edge that nothing else explains enters at about lambda = (odds / LEAST_ODDS)^(1/2)."""
    from hubnet.estimate.odds import edge_odds

    rows, columns, log_odds = edge_odds(dataset)
    against = np.exp((math.log(LEAST_ODDS) - log_odds) / 2)
    weights = np.full((dataset.p, dataset.p), np.inf)
    # Flat indices are several times quicker than pairs of them.
    upper, lower, cells = rows * dataset.p + columns, columns * dataset.p + rows, weights.ravel()
    cells[upper] = cells[lower] = np.maximum(
        np.abs(dataset.correlation.take(upper)) * against, LEAST_PENALTY / math.sqrt(dataset.n)
    )
    np.fill_diagonal(weights, 0)
    return path_of(dataset, model, weights)


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    """The odds set lambda. BIC would go on to the correlations that noisy hubs leave behind."""
    weighted = path(dataset, model, {})
    solution = weighted.solve(1)
    curve = [CurvePoint(1, solution.edges, score(dataset, model, solution))]
    tuning = {"lambda": 1.0, "replicate_room": REPLICATE_ROOM}
    return Estimate(dataset, weighted, solution, tuning, curve, False, solution.converged)


def describe(model: ModelSettings) -> str:
    return (
        "In place of that paper's weights, each pair's penalty fell with a score for its being a "
        "direct association. The score rose with the correlation that neighbouring taxa left "
        "unexplained, allowing for their counting noise, and with the degree of the "
        "better-connected taxon; its coefficients were fitted to simulated networks. The overall "
        "penalty was fixed, so as to admit pairs whose chance of being direct that score put at "
        f"about {LEAST_ODDS / (1 + LEAST_ODDS):.0%} or more."
    )


METHOD = Method(
    path,
    tune,
    title="a variant of the hubs weighted graphical lasso",
    citation="hw",
    own_part="penalty weights (whose coefficients were fitted to simulations)",
    cost=0.5,
    keys=("search",),
    describe=describe,
    learns_hubs=True,
    skips_rare_taxa=True,
    replicate_room=REPLICATE_ROOM,
    auto_scale="correlation",
)
