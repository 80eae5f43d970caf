from hubnet.analyses.sensitivity.plan import analyses

TOLD = {
    "model.sparcc_threshold": (0.45, "above 0.45", {"model.method": "sparcc"}),
    "model.spiec_easi_lambdas": (33, "33 penalties", {"model.method": "spiec-easi"}),
    "model.spiec_easi_ratio": (0.002, "0.002 of the largest", {"model.method": "spiec-easi"}),
    "model.spring_threshold": (0.15, "threshold of 0.15", {"model.method": "spring"}),
    "filter.min_share": (0.0025, "0.25%"),
    "filter.most_abundant": (7, "7 most abundant"),
    "filter.negative_controls": ({"type": ["blank"]}, "in 2 negative controls"),
    "sensitivity.preset": ("standard", "reimplementation of SPRING (Yoon"),
    "sensitivity.analyses": ({"deep": {"filter": {"min_depth": 3000}}}, "depth of 3,000 reads"),
    "sample_size.draws": (4, "4 random draws"),
}


def tables(settings):
    if settings.filter.negative_controls:
        yield "preparation/negative_controls", [{"taxon": "Taxon01", "controls": 2}]
    if settings.model.also:
        yield "methods/summary", [{"group": "A", "method": name} for name in settings.model.also]
    if planned := analyses(settings):
        yield "sensitivity/analyses", [{"analysis": a.name, "not_run": None} for a in planned]
    if settings.sample_size.draws:
        yield "sample_size/curve", [{"group": "A", "agreement": None}] * 2
