ALONG = {"design.gradient": "pH"}
TOLD = {
    "design.variables": (["pH", "soil"], "conditioned on pH and soil"),
    "design.gradient": ("age", "Along age"),
    "gradient.points": (7, "at 7 points", ALONG),
    "gradient.width": (0.25, "25% of the samples", ALONG),
}


def tables(settings):
    if settings.design.variables:
        yield "environment/summary", [{"group": "A"}]
    if settings.design.gradient:
        yield "gradient/summary", [{"group": "A", "method": "hw-direct", "reason": "too few"}]
        yield "gradient/points", [{"group": "A", "point": settings.gradient.points}]
