"""How well each estimator finds a known network."""
