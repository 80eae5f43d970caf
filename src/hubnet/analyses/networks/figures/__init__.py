"""The figures of the networks, their hubs and their fits."""
