"""Who the hubs are, in plain sentences."""

from collections.abc import Iterator

from hubnet.report.results import Group, ResultsView, Row
from hubnet.report.section import HEADLINE, Line
from hubnet.report.sentences import Constant, Sentence, distinct, in_group, joined, say

BEST_CONNECTED = 3
# A hub that is in fewer of the samples is told with its prevalence.
COMMON = 0.5


def answers(results: ResultsView) -> Iterator[Line]:
    yield Line("hubs", headline(results), HEADLINE)
    for group in results.groups:
        if group.hubs:
            names = [_hub(results, group, hub) for hub in group.hubs]
            template = "{names:3}." if len(results.groups) > 2 else "{names:6}."
            phrase = _of_group(results, group, say(results, template, names=names))
            yield Line("hubs", phrase, f"hubs {group.name}", "essential")
    groups = results.groups
    if doubts := dict.fromkeys(d for g in groups for hub in g.hubs for d in g.doubts(hub)):
        yield Line("hubs", f"A doubtful hub here is {', or it is '.join(doubts)}.")
    for group in groups:
        if not group.stable:
            yield Line("hubs", _of_group(results, group, why_empty(results, group)))
        yield Line("hubs", _leaders(results, group), f"leaders {group.name}")
    yield from (Line("hubs", sentence) for sentence in advice(results))


def headline(results: ResultsView) -> str:
    hubs = [(group, hub) for group in results.groups for hub in group.hubs]
    if not any(group.stable for group in results.groups):
        return "None: no edge is stable."
    if not hubs:
        if results.settings.hubs.rule == "test":
            return "None: no taxon has more edges than chance could give it."
        return "No taxon is connected widely enough to be a hub."
    taxa = distinct((hub for _, hub in hubs), "taxon")
    flagged = [hub for group, hub in hubs if group.doubts(hub)]
    having = [group.title for group in results.groups if group.hubs]
    where = " in {having:3}" if len(having) == 1 or len(taxa) == 1 else " in at least one group"
    where *= len(results.groups) > 1
    if len(taxa) == 1:
        template = (
            "One hub" + ", a doubtful one" * (len(flagged) == len(hubs)) + ": {taxon}" + where
        )
    elif len(flagged) == len(hubs):
        template = "{taxa} taxa are hubs" + where + ", but all are doubtful"
    else:
        template = "{taxa} taxa are hubs" + where + "; {flagged:is|are} doubtful" * bool(flagged)
    flagged = distinct(flagged, "taxon")
    return say(results, template + ".", taxa[0], taxa=taxa, having=having, flagged=flagged)


def why_empty(results: ResultsView, group: Group) -> str:
    if not group.edges:
        return "The fitted network is empty: no association was strong enough to be kept."
    template = (
        "The stable network is empty: of {edges:fitted edge|fitted edges}, the best has a support "
        "of {support:percent}."
    )
    best = max(group.edges, key=lambda edge: edge["support"])
    return say(results, template, best, edges=group.edges)


def least_degree(results: ResultsView, group: Group) -> int | None:
    """The edges that a hub needs. A study of format 1 does not record them."""
    rule = results.settings.hubs
    if rule.rule == "share" and "least_hub_degree" not in group.summary:
        # Imported late, since it loads the solver.
        from hubnet.analyses.networks.hubs import least_degree_by_share

        return least_degree_by_share(len(group.nodes), rule.share)
    return group.summary.get("least_hub_degree")


def advice(results: ResultsView) -> Iterator[str]:
    """What to try about empty networks and missing hubs."""
    groups = results.groups
    if any(not group.stable for group in groups):
        yield (
            "An empty network means that these samples show no clear association, not that there "
            "is none. Try more samples, a higher rank or a higher filter.min_prevalence."
        )
    if any(group.edges and not group.stable for group in groups):
        yield "The slider under Networks shows the edges of lower support."
    without = [g for g in groups if g.stable and not g.hubs and least_degree(results, g)]
    if not without:
        return
    least, rows = min(least_degree(results, g) or 0 for g in without), [g.summary for g in without]
    recorded = "{rows.least_hub_degree}" if "least_hub_degree" in rows[0] else "{least}"
    needed = say(results, recorded, rows=rows, least=Constant(least))
    if results.settings.hubs.rule != "test":
        template = (
            "A hub needs {needed} stable edges here, and many networks have none. To pick the taxa "
            "that stand out whatever their degree, set hubs.rule to two-means."
        )
    elif least >= max(len(group.nodes) for group in without):
        template = "Among so few taxa, the test could not have shown any hub."
    else:
        template = "A hub would have needed about {needed} fitted edges, stable or not."
    yield say(results, template, needed=needed)


def best_connected(group: Group, count: int = BEST_CONNECTED) -> list[Row]:
    """Every hub, filled up to `count` taxa by degree, and then with those tied with the last."""
    others = [node for node in group.ranked if not node["hub"]]
    room = others[: max(count - len(group.hubs), 0)]
    return group.hubs + [node for node in others if room and node["degree"] >= room[-1]["degree"]]


def reasons_for_doubt(results: ResultsView, group: Group) -> Iterator[str]:
    for hub in group.doubtful(group.hubs):
        template = "{taxon} is a doubtful hub{where}: it is {reasons}."
        where, reasons = in_group(results, group.name), ", and it is ".join(group.doubts(hub))
        yield Sentence(say(results, template, hub, where=where, reasons=reasons), [group.name])


def _hub(results: ResultsView, group: Group, hub: Row) -> str:
    template = "{taxon} ({degree:stable edge|stable edges}"
    template += "; {reads:read|reads}" * bool(hub.get("reads"))
    template += "; in only {prevalence:percent} of samples" * ((hub["prevalence"] or 1) < COMMON)
    return say(results, template + "; doubtful" * bool(group.doubts(hub)) + ")", hub)


def _leaders(results: ResultsView, group: Group) -> str:
    if group.hubs or not group.ranked:
        return ""
    names = [say(results, "{taxon} ({degree})", node) for node in best_connected(group)]
    template, where = "Most stable edges{where}: {names:3}.", in_group(results, group.name)
    return say(results, template, group.summary, where=where, names=names)


def _of_group(results: ResultsView, group: Group, text: str) -> str:
    start = say(results, "{group}:" * (len(results.groups) > 1), group.summary)
    return Sentence(joined([start, text]), [group.name])
