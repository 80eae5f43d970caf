"""The variables' ties on the cards, and the edges that the variables explain."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.cards import Addition, Remark, View
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    yield from _ties(results)
    for hub in results.table("environment/explained_hubs").rows:
        text = f"It is a hub only while {hub['variable']} is ignored."
        yield Remark((hub["taxon"],), text, hub["group"], caution=True)
    explained = results.table("environment/explained")
    for edge in explained.rows:
        before, after = (_rounded(edge[f"correlation_{side}"]) for side in ("without", "with"))
        text = (
            f"Explained by {edge['variable']}: the edge is stable only while that is ignored. "
            f"Allowing for it takes the correlation from {before} to {after}."
        )
        yield Remark((edge["source"], edge["target"]), text, edge["group"], caution=True)
    if explained.rows:
        variables = words.listed(results.settings.design.variables)
        networks = {
            f"{group.title}, without {variables}": [
                edge | {"partial_correlation": edge["weight_without"]}
                for edge in explained.where(group=group.name)
            ]
            for group in results.groups
        }
        about = f"Edges that are stable only while the networks do not allow for {variables}."
        yield View(
            f"Explained by {variables}", about, networks, results.weight_name, adjusted=False
        )


def _ties(results: ResultsView) -> Iterator[Remark]:
    ties = results.table("environment/associations").where(stable=True)
    ties.sort(key=lambda tie: -abs(tie["partial_correlation"]))
    seen = set()
    for tie in ties:
        name = ": ".join(filter(None, (tie["variable"], tie["level"])))
        first = (tie["group"], tie["variable"]) not in seen
        seen.add((tie["group"], tie["variable"]))
        text = (
            f"Tied to {name}{', more strongly than any other taxon' * first} (partial correlation "
            f"{_rounded(tie['partial_correlation'])}, support {words.percent(tie['support'])})."
        )
        yield Remark((tie["taxon"],), text, tie["group"])


def _rounded(correlation: float) -> str:
    return words.number(round(correlation, 2))
