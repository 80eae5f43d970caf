"""The default method's odds as docs/methods.md defines them: dense, in double precision, slow.

The numbers are written out, so that an edit of the package's constants fails a test.
"""

import numpy as np
from scipy.special import expit


def plain_log_odds(standardised, R, reliability, n):
    """A p x p matrix, with NaN for the pairs that cannot be edges."""
    p, error = len(R), n**-0.5
    size = np.abs(R - np.eye(p))
    candidate = size > 1.5 * error

    # A correlation beyond what the noise allows raises the reliabilities.
    reliability, seen = np.maximum(reliability, 0.1), np.where(candidate, size - error / 2, 0)
    beyond = seen**2 > np.outer(reliability, reliability)
    reliability = np.maximum(reliability, (beyond * np.minimum(seen, seen**2 / reliability)).max(1))
    connectivity = (np.maximum(size - error, 0) ** 2).mean(axis=1)
    centrality = connectivity / reliability / np.mean(connectivity / reliability)
    log_connectivity = np.minimum(np.log(n * connectivity + 0.15), 4)

    tails = (standardised**2).T @ standardised**2 / len(standardised) / (1 + 2 * R**2)
    tails /= np.clip(np.median(tails[candidate]), 1, max(len(standardised) / n, 1))
    errors = error * np.sqrt(np.maximum(tails, 0.25))
    largest_z = (candidate * size / errors).max(axis=1)
    correlated = expit(3 * (largest_z - np.sqrt(2 * np.log(p)) - 0.7)).mean()
    base = -4.8 - np.log(p) + 2.3 * min(np.log(correlated / 0.4), 0)

    pairs = np.argwhere(np.triu(candidate)).tolist()
    pairs.sort(key=lambda pair: -(R[*pair] ** 2) * centrality[pair].max())
    log_odds, probability = np.full((p, p), np.nan), np.zeros((p, p))
    slope, neighbour = np.zeros((p, p)), np.zeros((p, p), bool)

    def given_neighbours(own, other, degree):
        forth, back = slope[own] * neighbour[own], slope[:, own] * neighbour[own]
        residual = R[own, other] - forth @ R[other]
        central = degree / (degree + degree[other])
        hidden = forth * (reliability**-1.5 - 1) * central @ R[other] * np.sign(residual)
        left = max(abs(residual) - max(hidden, 0), 0) / np.sqrt(max(1 - forth @ R[own], 0.05))
        return residual, left, back @ R[other] * np.sign(R[own, other]) / (0.6 + back @ back)

    for turn in range(3):
        guess = 3 * centrality / 2 ** (turn + 1) + 1e-9
        degree = guess + probability.sum(axis=1)
        inequality = np.log(np.mean((degree + 1) ** 2) / np.mean(degree + 1) ** 2)
        residuals = R - (slope * neighbour) @ R
        z = (
            np.abs(residuals + slope)
            / error
            / np.sqrt(np.maximum(residuals.diagonal(), 0.05))[:, None]
        )
        weak = (np.clip(z - 1.5, 0, 1) * (1 - np.eye(p))).sum(axis=0) - 0.055 * p
        weak = expit((weak - max(np.median(weak), 0) - 8) / 2)
        for i, j in pairs:
            if turn and probability[i, j] < 0.0007:
                continue
            both = [i, j], [j, i]
            probability[both] = slope[both] = 0
            degree = guess + probability.sum(axis=1)
            hub, leaf = (j, i) if degree[j] > degree[i] else (i, j)
            of_hub, of_leaf = (
                given_neighbours(hub, leaf, degree),
                given_neighbours(leaf, hub, degree),
            )
            share = (degree[hub] + 0.5) / (degree[hub] + degree[leaf] + 1)
            b, rho = degree[hub] / (degree[hub] + 6), reliability[hub]
            log_odds[both] = (
                base
                + 1.2 * min(size[i, j] / error, 6)
                + 1.1 * (share * of_leaf[1] + (1 - share) * of_hub[1]) / errors[i, j]
                + 0.5 * (1 - rho) * (share * of_hub[2] + (1 - share) * of_leaf[2]) / error
                + 0.6 * b * rho * (min(least_partial(R, i, j, 2.5 * error) / errors[i, j], 6) - 3)
                + 2.6 * b
                + 2.7 * (1 - b) * max(weak[i], weak[j])
                + inequality * (2.8 - 8.3 / (1 + 0.3 * degree[hub]))
                - 1.05 * log_connectivity[hub]
                - 1.0 * log_connectivity[leaf]
            )
            probability[both] = chance = expit(log_odds[i, j])
            slope[hub, leaf], slope[leaf, hub] = chance * of_hub[0], chance * of_leaf[0]
            neighbour[both] |= chance > 0.03
    return log_odds


def least_partial(R, i, j, strong):
    """Given any one taxon that correlates strongly with both, or none; never below zero."""
    via = (np.abs(R[[i, j]]) > strong).all(axis=0)
    via[[i, j]] = False
    a, b, r = R[i, via], R[j, via], R[i, j]
    partials = np.sign(r) * (r - a * b) / np.sqrt((1 - a**2) * (1 - b**2))
    return max(partials.min(initial=abs(r)), 0)
