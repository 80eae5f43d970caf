"""The numbers in the odds. scripts/fit_odds.py fits the coefficients anew.

The other constants were set by judgement. Changing any of them changes released results.
"""

from typing import NamedTuple


class Coefficients(NamedTuple):
    """What each term adds to a pair's log odds.

    A pair's hub end is the taxon with more expected edges, and its leaf end is the other.
    """

    intercept: float = -4.8
    correlated_share: float = 2.3  # the log share of taxa with a correlation beyond chance
    marginal: float = 1.2  # the pair's z score
    partial: float = 1.1  # its z score given the ends' other neighbours
    proxy: float = 0.5  # its z score with the neighbours of a poorly counted hub end
    least_partial: float = 0.6  # at a well-counted hub, the least z score given any one taxon
    hub_degree: float = 2.6  # the hub end's degree, levelling off
    weak_correlations: float = 2.7  # an excess of them shows a hub before it has edges
    inequality: float = 2.8  # how unequal all degrees are
    inequality_off_hubs: float = -8.3  # the same, fading with the hub end's degree
    hub_connectivity: float = -1.05  # the log of the hub end's mean squared correlation
    leaf_connectivity: float = -1.0  # the same for the leaf end
    # These two shape terms, and multiply none.
    attenuation_power: float = 1.5  # a neighbour may explain 1 / reliability^this times more
    weak_midpoint: float = 8.0  # the excess of weak correlations that counts half


COEFFICIENTS = Coefficients()

ROUNDS = 3
# In standard errors: the least correlation of an edge, and of a step through a third taxon.
LEAST_Z, LEG_Z = 1.5, 2.5
# z scores count up to the first; the least partial one counts from the second.
LARGEST_Z, NEUTRAL_Z = 6, 3
# A correlation's variance is taken as at least this share of that of normal values.
LEAST_VARIANCE_RATIO = 0.25

# A taxon's largest z score is beyond chance if it passes sqrt(2 log p) by this margin, as judged
# by a logistic step of this slope. The term is zero once this share of the taxa have one.
CHANCE_MARGIN, CHANCE_SLOPE, ENOUGH_CORRELATED = 0.7, 3, 0.4
# Connectivity, in squared standard errors, gets this added, and its log is capped.
CONNECTIVITY_OFFSET, LARGEST_LOG_CONNECTIVITY = 0.15, 4

# The mean degree that is guessed before the first round. Each round halves what is left of it.
GUESSED_DEGREE = 3
# The degree at which `hub_degree` counts half, and how fast `inequality_off_hubs` fades.
HALF_HUB_DEGREE, FADE_PER_EDGE = 6, 0.3
# Added to both ends' degrees where they weigh the two regressions.
DEGREE_OFFSET = 0.5
# An edge with a lower probability than the first explains nothing; one below the second is final.
LEAST_EXPLAINING, LEAST_REVISITED = 0.03, 0.0007
# The least share of a taxon's variance that its neighbours leave; the ridge of the proxy.
LEAST_UNEXPLAINED, PROXY_RIDGE = 0.05, 0.6
# A weak correlation counts by its z score's part between 1.5 and 2.5. This is the mean by chance.
WEAK_BY_CHANCE = 0.055
# The width of the logistic step at `weak_midpoint`.
WEAK_WIDTH = 2
