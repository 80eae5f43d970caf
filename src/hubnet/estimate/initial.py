"""The initial estimate of the precision matrix, from which weights are made."""

import numpy as np

from hubnet._types import Floats
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import Tuning
from hubnet.estimate.walk import best_on_path, earlier_stage, path_of
from hubnet.estimate.weights import equal_weights, low_rank_ridge_inverse, ridge_inverse

GAMMA = "\N{GREEK SMALL LETTER GAMMA}"


def describe_weights(model: ModelSettings, row_sums: bool = True, which: str = "") -> str:
    """A sentence for the methods text."""
    initial = {
        "ridge": f"a ridge estimate (ridge of {model.ridge:g} times the mean variance)",
        "inverse": "the generalised inverse of that matrix",
        "glasso": "a plain graphical lasso fit",
    }[model.initial]
    powers = f"{GAMMA}1 = {model.gamma1:g}"
    powers += f" and {GAMMA}2 = {model.gamma2:g}" if row_sums else ""
    return f"Penalty weights{which} came from {initial}, with {powers}."


def initial_shape(dataset: Dataset, model: ModelSettings) -> Tuning:
    """What `initial_estimate` needs tuned: for glasso, the number of edges that BIC chooses."""
    if model.initial != "glasso":
        return {}
    path = path_of(dataset, model, equal_weights(dataset.scales(model.scale)))
    return {"initial_edges": best_on_path(dataset, model, path, {}).solution.edges}


def initial_estimate(
    dataset: Dataset, model: ModelSettings, shape: Tuning, scales: Floats
) -> Floats:
    """The estimate for columns that have the standard deviations `scales`."""
    if model.initial == "ridge":
        # Only a plain data set's correlations are those of its rows, and so of low rank.
        wide = type(dataset) is Dataset and dataset.p > 1.5 * len(dataset.standardised)
        invert = low_rank_ridge_inverse if wide and model.search == "quick" else ridge_inverse
        return invert(dataset, scales, model.ridge)
    if model.initial == "inverse":
        # Log-ratios sum to zero and replicates repeat rows, so n > p does not give full rank.
        inverse = np.linalg.pinv(dataset.correlation, rtol=1e-10, hermitian=True)
        return (inverse + inverse.T) / 2 / np.outer(scales, scales)
    path = path_of(dataset, model, equal_weights(scales))
    return earlier_stage(path, shape["initial_edges"]).dense(scales)
