"""The figures of the tests between groups."""
