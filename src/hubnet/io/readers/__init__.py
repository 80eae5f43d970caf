"""One file per format. Each gives the one table type."""
