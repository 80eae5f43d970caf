LOAD = {"design.load": "cells"}
TOLD = {
    "design.time": ("day", "time lags along day"),
    "design.load": ("cells", "absolute abundance"),
    "design.load_error": (0.3, "coefficient of variation 30%", LOAD),
}


def tables(settings):
    design = settings.design
    if design.time:
        yield "time/summary", [{"group": "A", "taxa": 12, "left_out": "subjects", "reason": ""}]
    if design.load:
        error = {
            "error": design.load_error,
            "error_from": "stated" if design.load_error else "unknown",
        }
        yield "load/summary", [{"group": "A", "columns": design.load} | error]
