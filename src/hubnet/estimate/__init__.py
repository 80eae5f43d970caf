"""Sparse precision matrices from transformed data."""
