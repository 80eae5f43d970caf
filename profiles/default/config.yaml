# Used by bare `snakemake`. Its keys beat those of any --profile, so it stays this small.
cores: all
rerun-incomplete: true
scheduler: greedy
