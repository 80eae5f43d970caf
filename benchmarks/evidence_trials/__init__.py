"""What benchmarks/evidence.py measures. Nothing in the sampler was chosen on these data."""
