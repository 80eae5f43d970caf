"""How often the tests and the bootstrap filter mislead, on studies with a known truth."""
