"""Correlations within subjects, and between them."""
