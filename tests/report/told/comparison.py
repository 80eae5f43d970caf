TOLD = {
    "permutation.replicates": (1000, "Groups were compared", {"permutation.replicates": 0}),
    "permutation.centre": (True, "Differences in mean", {"permutation.centre": False}),
    "permutation.reference": ("B", "each group against B"),
    "permutation.pairs": ([["A", "B"]], "corrected for these comparisons alone"),
}
# These are told from what the tables record of their effect.
UNTOLD = {
    "permutation.network",
    "permutation.match_depth",
    "permutation.match_abundance",
    "permutation.verdict",
}
