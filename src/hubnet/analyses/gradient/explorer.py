"""The networks at the gradient's points, and the taxa that are rewired along it."""

from collections.abc import Iterator

from hubnet.analyses.compare.verdict import LEVEL
from hubnet.report import words
from hubnet.report.cards import Addition, Remark, View
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    edges = results.table("gradient/edges")
    for summary in results.table("gradient/summary").rows:
        group, name = summary["group"], summary["gradient"]
        networks = {
            f"{point['point']}: {name} {point['label']}": edges.where(
                group=group, point=point["point"]
            )
            for point in results.table("gradient/points").where(group=group)
        }
        if networks:
            title = f"{results.title(group)} along" if len(results.groups) > 1 else "Along"
            about = "Neighbouring points share samples, so this describes and is no test."
            yield View(f"{title} {name}", about, networks)
        for test in results.table("gradient/rewiring").where(group=group):
            if test["taxon"] and (test["p_adjusted"] or 1) <= LEVEL:
                p = words.p_value(test["p_adjusted"])
                text = f"Rewired along {name} (adjusted P {p}), most of all with"
                yield Remark((test["taxon"],), text, group, naming=[test["partner"]], as_pairs=True)
