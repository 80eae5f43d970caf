"""Metrics, hubs and modules of a network."""
