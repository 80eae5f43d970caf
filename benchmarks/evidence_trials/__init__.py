"""What benchmarks/evidence.py measures. Only the start of large chains was chosen on these data."""
