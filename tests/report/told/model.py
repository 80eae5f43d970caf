TWO_STEP = {"model.method": "two-step"}
HW = {"model.method": "hw"}
STARS = HW | {"model.criterion": "stars"}
TOLD = {
    "transform.pseudocount": (0.65, "replaced by 0.65", {"transform.zeros": "pseudocount"}),
    "transform.zeros": ("censored", "left-censored at 0.5"),
    "transform.residualise": (
        True,
        "regressed each sample's log size factor",
        {"transform.residualise": False},
    ),
    "model.method": ("glasso", "Friedman"),
    "model.also": (["mb"], "also fitted neighbourhood selection"),
    "model.scale": ("auto", "scored better", HW | {"model.scale": "correlation"}),
    "model.gamma1": (1.5, "1 = 1.5", HW),
    "model.gamma2": (2, "2 = 2", HW),
    "model.initial": ("inverse", "generalised inverse", HW),
    "model.ridge": (7, "7 times the mean variance", HW),
    "model.criterion": ("ebic", "extended BIC", HW),
    "model.ebic_gamma": (0.25, "= 0.25", HW | {"model.criterion": "ebic"}),
    "model.stars_threshold": (0.1, "threshold of 0.1", STARS),
    "model.stars_subsamples": (33, "33 subsamples", STARS),
    "model.hubs": (["Taxon04"], "edges of Taxon04", TWO_STEP),
    "model.hub_rule": ("two-means", "(two-means) of the degrees in a first fit", TWO_STEP),
    "model.adaptive": (True, "adaptive weights", TWO_STEP),
    "model.hgl_c": (0.3, "c = 0.3", {"model.method": "hgl"}),
}
# It changes digits only within the solver's tolerance.
UNTOLD = {"model.search"}
