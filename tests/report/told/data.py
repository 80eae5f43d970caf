"""Each file of this folder lists settings that the methods text tells, or need not tell.

Its `tables(settings)`, if any, yields the names and rows of the tables that those settings bring.
"""

from hubnet.config.schema import schema

# Setting: another value, the words that it must bring, and the settings under which it applies.
TOLD = {
    "group": ("site", "grouped by site"),
    "seed": (77, "random seed 77"),
    "input.sum_by": ("mouse", "same mouse were added up"),
    "filter.min_depth": (1234, "at least 1,234 reads"),
    "filter.min_prevalence": (0.125, "at least 12.5%"),
    "filter.samples": ({"sex": ["f", "x"]}, "sex was f or x"),
    "filter.exclude_taxa": (["Chloroplast"], "Chloroplast were removed"),
    "filter.nodes": ("own", "for each group the taxa"),
    "design.subject": ("mouse", "whole subjects"),
    "design.strata": ("batch", "within levels of batch"),
    "design.covariates": (["age", "log_depth"], "age and log sequencing depth"),
    "design.balance": (True, "subsampled"),
}
# These only say how to read files, or are told from what the tables record of their effect.
UNTOLD = {"counts", "metadata", "taxonomy", "extra_tables", "limits", "outdir", "preset"}
UNTOLD |= {"defaults", "groups", "rank", "figures"}
UNTOLD |= {f"input.{key}" for key in schema()["properties"]["input"]["properties"]} - TOLD.keys()
