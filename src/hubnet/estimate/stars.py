"""StARS (Liu, Roeder and Wasserman), with the conventions of SpiecEasi."""

import math
from collections.abc import Sequence

import numpy as np

from hubnet._random import stream
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import grid, past_cap
from hubnet.estimate.methods import Tuning, method
from hubnet.estimate.result import CurvePoint, Estimate
from hubnet.estimate.settings import varying_names


def most_stable(
    dataset: Dataset,
    model: ModelSettings,
    shape: Tuning,
    lambdas: Sequence[float] = (),
    parts: Sequence[Dataset] = (),
) -> Estimate:
    """The densest fit before the subsamples' networks first disagree by the threshold.

    A published recipe brings its own falling `lambdas`, and perhaps its own subsamples.
    """
    path_of = method(model).path
    path = path_of(dataset, model, shape)
    count = model.stars_subsamples
    # A subsample in which fewer than two columns vary has the empty network.
    parts = [part for part in parts or subsamples(dataset, count) if part.p > 1]
    paths = [path_of(part, model, shape) for part in parts]
    curve: list[CurvePoint] = []
    converged, capped = True, False
    for step, lam in enumerate(lambdas or grid(path)):
        solution = path.solve(lam)
        converged &= solution.converged
        capped = step > 0 and past_cap(dataset, solution)
        if capped:
            break
        selections = np.zeros((dataset.p, dataset.p))
        for part, part_path in zip(parts, paths, strict=True):
            found = part_path.solve(lam)
            converged &= found.converged
            selections[part.varying[found.rows], part.varying[found.columns]] += 1
        share = selections / count
        instability = 4 * np.sum(share * (1 - share)) / max(math.comb(dataset.p, 2), 1)
        curve.append(CurvePoint(lam, solution.edges, float(instability)))
        unstable = instability >= model.stars_threshold
        if step == 0 or not unstable:
            chosen, tuning = solution, shape | {"lambda": lam}
        if unstable or not converged:
            break
    return Estimate(dataset, path, chosen, tuning, curve, capped, converged)


def stars_settings(count: int, threshold: float) -> str:
    """For the methods text. huge and SpiecEasi measure twice the instability of the paper."""
    return (
        f"StARS (Liu et al. 2010), with {count} subsamples and an instability threshold of "
        f"{threshold:g} on the scale of the R package huge ({threshold / 2:g} on that paper's)"
    )


def subsamples(dataset: Dataset, count: int) -> list[Dataset]:
    """Draws without replacement of 80% of the rows, or 10 sqrt(n) when there are over 144."""
    rng = dataset.rng or stream(0, "stars")
    data = dataset.standardised * dataset.spread
    rows = len(data)
    size = max(2, int(10 * math.sqrt(rows) if rows > 144 else 0.8 * rows))
    taxa = varying_names(dataset)
    return [
        Dataset(data[rng.choice(rows, size, replace=False)], n=dataset.n * size / rows, taxa=taxa)
        for _ in range(count)
    ]
