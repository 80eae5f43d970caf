"""Bootstrap and permutation replicates."""
