"""The weighted graphical lasso, compiled.

Numba is imported by the first fit, so that a job which only reads about an estimator is spared it.
"""

from hubnet.estimate.solver.path import GlassoPath, Solution
from hubnet.estimate.solver.quick import QuickPath

__all__ = ["GlassoPath", "QuickPath", "Solution"]
