TOLD = {
    "design.cohort": ("site", "pooled on Fisher's scale"),
    "cohorts": ({"a": {"counts": "a.tsv"}}, "joined by the lineages", {"design.cohort": "site"}),
}


def tables(settings):
    if settings.design.cohort:
        yield "cohorts/prevalence", [{"taxon": "t00", "cohort": "a"}]
