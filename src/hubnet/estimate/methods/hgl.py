"""The hub graphical lasso of Tan et al.: Theta = Z + V + V', where V's columns are the hubs.

Its penalties are lambda on Z, 2 lambda x `hub_edge` on V, and 2 lambda (1 - `hub_edge`) x
sqrt(`hub_size`) on the lengths of V's columns. So a column of V is cheaper than Z for a node with
more than `hub_size` edges of one strength.
"""

import math

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.grid import most_edges, score
from hubnet.estimate.methods import CRITERION_KEYS, Method, Tuning
from hubnet.estimate.result import CurvePoint, Estimate
from hubnet.estimate.solver import Solution
from hubnet.estimate.solver.admm import HubSolver, Penalties, Split, soft

HUB_EDGES = (0.1, 0.3, 0.5, 0.7, 0.9)
STEPS_PER_DECADE = 12
MOST_STEPS = 6 * STEPS_PER_DECADE
TOLERANCE = 1e-4
# Enough to rank tuning values, and within reach of single precision, which halves the time.
SEARCH_TOLERANCE = 3e-3


def penalties(shape: Tuning, lam: float) -> Penalties:
    edge = shape["hub_edge"]
    return Penalties(lam, 2 * lam * edge, 2 * lam * (1 - edge) * math.sqrt(shape["hub_size"]))


class HubPath:
    """lambda is in units of the mean variance."""

    def __init__(self, dataset: Dataset, model: ModelSettings, shape: Tuning) -> None:
        self._correlation, self._shape = dataset.correlation, shape
        scales = dataset.scales(model.scale)
        self._scales = np.outer(scales, scales) * dataset.p / np.sum(scales**2)
        self.S = dataset.correlation * self._scales
        self._solver = HubSolver(self.S)
        self.largest = _largest(self.S, shape)

    def split(self, lam: float) -> Split:
        return self._solver.solve(penalties(self._shape, lam), TOLERANCE)

    def solve(self, lam: float) -> Solution:
        return self.solution(self.split(lam))

    def solution(self, split: Split) -> Solution:
        theta = (split.Z + split.V + split.V.T) * self._scales
        rows, columns = np.nonzero(np.triu(theta, 1))
        try:
            log_det = 2 * np.log(np.diag(np.linalg.cholesky(theta))).sum()
        except np.linalg.LinAlgError:
            log_det = -np.inf
        loss = float(np.sum(self._correlation * theta) - log_det)
        converged = split.converged and math.isfinite(loss)
        values, diagonal = theta[rows, columns], np.diag(theta).copy()
        return Solution(rows, columns, values, diagonal, loss, split.residual, converged)

    def penalty(self, lam: float) -> Floats:
        """The penalty's slope at the solution, which a weighted glasso would need to give it."""
        size, (sparse, hub_edge, hub) = np.abs(self.split(lam).V), penalties(self._shape, lam)
        length = np.linalg.norm(size, axis=0)
        hubs = length > 0
        slope = np.full_like(size, sparse)
        slope[:, hubs] = np.minimum(sparse, (hub_edge + hub * size[:, hubs] / length[hubs]) / 2)
        np.fill_diagonal(slope, 0)
        return np.minimum(slope, slope.T) / self._scales


def parameters(split: Split, c: float) -> float:
    """What Tan's BIC counts: Z's edges, the hubs, and c for each further edge of V."""
    hubs = np.count_nonzero(split.V.any(axis=0))
    in_z, in_v = (np.count_nonzero(np.triu(part, 1)) for part in (split.Z, split.V + split.V.T))
    return float(in_z + hubs + c * (in_v - hubs))


def tune(dataset: Dataset, model: ModelSettings) -> Estimate:
    """Moves to a neighbouring shape, at its own best lambda, for as long as that lowers BIC."""
    sizes = [2.0**power for power in range(1, max(dataset.p, 2).bit_length())]
    shapes = {
        (i, j): {"hub_edge": edge, "hub_size": size}
        for i, edge in enumerate(HUB_EDGES)
        for j, size in enumerate(sizes)
    }
    here = (len(HUB_EDGES) // 2, len(sizes) // 2)
    search = _Search(dataset, model, HubPath(dataset, model, shapes[here]))
    lines = {here: search.line(shapes[here], start=0, patience=3)}
    # Shapes that give no hub all score alike, so a second start is where hubs come easiest.
    corner = (len(HUB_EDGES) - 1, 0)
    lines[corner] = search.line(shapes[corner], _lowest(lines[here]), patience=2)
    here = min(lines, key=lambda place: _least(lines[place]))
    while True:
        for i, j in ((0, 1), (0, -1), (1, 0), (-1, 0)):
            there = (here[0] + i, here[1] + j)
            if there in shapes and there not in lines:
                lines[there] = search.line(shapes[there], _lowest(lines[here]), patience=1)
                if _least(lines[there]) < _least(lines[here]):
                    here = there
                    break
        else:
            break
    line, step = lines[here], _lowest(lines[here])
    path = HubPath(dataset, model, shapes[here])
    solution = path.solve(line[step].lam)
    curve = [point for _, point in sorted(line.items()) if math.isfinite(point.score)]
    at_cap = step + 1 in line and line[step + 1].edges > most_edges(dataset)
    tuning = shapes[here] | {"lambda": line[step].lam}
    return Estimate(dataset, path, solution, tuning, curve, at_cap, solution.converged)


class _Search:
    """Tan's BIC on one grid of lambda for all shapes, by one warm-started solver."""

    def __init__(self, dataset: Dataset, model: ModelSettings, path: HubPath) -> None:
        self._sample, self._model, self._path = dataset, model, path
        self._solver = HubSolver(path.S.astype(np.float32))

    def line(self, shape: Tuning, start: int, patience: int) -> dict[int, CurvePoint]:
        """The points met, by their step, going each way from `start` until BIC stops falling."""
        line = {start: self._point(shape, start)}
        for steps in (range(start + 1, MOST_STEPS), range(start - 1, -1, -1)):
            for step in steps:
                best = _lowest(line)
                if math.isfinite(line[best].score) and abs(step - best) > patience:
                    break
                if step > start and line[step - 1].edges > most_edges(self._sample):
                    break
                line[step] = self._point(shape, step)
        return line

    def _point(self, shape: Tuning, step: int) -> CurvePoint:
        dataset, lam = self._sample, self._path.largest * 10 ** (-step / STEPS_PER_DECADE)
        split = self._solver.solve(penalties(shape, lam), SEARCH_TOLERANCE)
        solution = self._path.solution(split)
        if solution.edges > most_edges(dataset):
            return CurvePoint(lam, solution.edges, math.inf)
        excess = parameters(split, self._model.hgl_c) - solution.edges
        value = score(dataset, self._model, solution) + math.log(dataset.n) * excess
        return CurvePoint(lam, solution.edges, value)


def _lowest(line: dict[int, CurvePoint]) -> int:
    return min(line, key=lambda step: (line[step].score, step))


def _least(line: dict[int, CurvePoint]) -> float:
    return line[_lowest(line)].score


def _largest(S: Floats, shape: Tuning) -> float:
    """Just over the smallest lambda at which neither Z nor any column of V has an edge."""
    off = np.abs(S - np.diag(np.diag(S)))
    low = float(off.max(initial=0))
    high = low / shape["hub_edge"]
    while high > low * (1 + TOLERANCE):
        middle = penalties(shape, (low + high) / 2)
        if np.linalg.norm(soft(2 * off, middle.hub_edge), axis=0).max() > middle.hub:
            low = middle.sparse
        else:
            high = middle.sparse
    return high * (1 + TOLERANCE)


def describe(model: ModelSettings) -> str:
    return f"Its information criterion counted a hub's edges with c = {model.hgl_c:g}."


METHOD = Method(
    HubPath,
    tune,
    tunes_slowly=True,
    title="the hub graphical lasso",
    citation="hgl",
    cost=200,
    keys=(*CRITERION_KEYS, "hgl_c"),
    describe=describe,
    tunes_shape=True,
)
