"""How hubs were called, and the checks that the networks went through."""

from collections import Counter
from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.results import ResultsView


def paragraph(results: ResultsView) -> Iterator[str]:
    rule = results.settings.hubs
    yield f"Hubs were the taxa {words.hub_rule(results.settings)}."
    if rule.rule == "test":
        yield (
            "A taxon's degree in the fitted network was compared with a Poisson distribution. Its "
            "mean was the degree expected if the other taxa's edges, each counted by its bootstrap "
            "support, fell at random, allowing for how reliably each taxon was counted, plus an "
            "allowance for the hub weights that was calibrated on simulated random graphs. "
            "P values were corrected over taxa by stepping down: each hub was removed, with its "
            "edges and the weaker edges among its neighbours, before the rest were tested again. A "
            "hub also needed a stable edge."
        )
    else:
        kept = "strongest" if rule.cut == "strength" else "best-supported"
        yield f"The rule was applied again to each bootstrap sample's {kept} edges."
    yield from _controls(results)


def _controls(results: ResultsView) -> Iterator[str]:
    if copies := Counter(row["group"] for row in results.table("checks/shuffled").rows):
        count = words.counted(min(copies.values()), "copy", "copies")
        yield (
            f"As a negative control, fit and bootstrap were repeated on {count} of each group's "
            "data in which every taxon was shuffled on its own."
        )
    bootstrap = results.settings.bootstrap
    if (fewer := bootstrap.control_replicates) and fewer < bootstrap.replicates:
        yield f"Each control had {words.counted(fewer, 'bootstrap sample')}."
    if results.table("checks/spliced").rows:
        yield (
            "A lower bound on the share of false edges came from a copy in which half of the taxa "
            "were taken from other samples of similar depth. Edges were also checked for resting "
            "on a few samples, by leaving those out."
        )
    if checked := results.table("checks/hubs").rows:
        rescaled = any(row["hub_on_other_scale"] is not None for row in checked)
        yield (
            "The best-connected taxa were checked against shuffled decoy taxa added to the real "
            f"data{', and by a fit on the other scale (covariance or correlation)' * rescaled}."
        )
