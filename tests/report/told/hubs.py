TOLD = {
    "hubs.rule": ("two-means", "two clusters"),
    "hubs.share": (0.075, "more than 7.5%", {"hubs.rule": "share"}),
    "hubs.level": (0.01, "at most 0.01"),
    "hubs.cut": ("support", "best-supported edges", {"hubs.rule": "share"}),
    "bootstrap.replicates": (250, "250 bootstrap samples"),
    "bootstrap.threshold": (0.825, "at least 82.5%"),
    "bootstrap.tuning": ("bic", "chosen anew"),
    "bootstrap.control_replicates": (31, "Each control had 31 bootstrap samples"),
}
UNTOLD = ("networks",)


def tables(settings):
    yield "checks/shuffled", [{"group": "A", "copy": 1}]
