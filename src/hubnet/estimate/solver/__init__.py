"""The weighted graphical lasso, compiled."""

from hubnet.estimate.solver.path import GlassoPath, Solution

__all__ = ["GlassoPath", "Solution"]
