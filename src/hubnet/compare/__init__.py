"""Permutation tests between groups."""
