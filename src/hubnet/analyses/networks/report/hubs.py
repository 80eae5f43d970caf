"""Who the hubs are, in plain sentences."""

from collections.abc import Iterator
from statistics import mean

from hubnet.report import words
from hubnet.report.results import Group, ResultsView, Row

BEST_CONNECTED = 3


def headline(results: ResultsView) -> str:
    hubs = [(group, hub) for group in results.groups for hub in group.hubs]
    if not any(group.stable for group in results.groups):
        return "None: no edge is stable."
    if not hubs:
        if results.settings.hubs.rule == "test":
            return "None: no taxon has more edges than chance could give it."
        return "No taxon is connected widely enough to be a hub."
    taxa = {hub["taxon"] for _, hub in hubs}
    flagged = [hub["taxon"] for group, hub in hubs if group.doubts(hub)]
    where = ""
    if len(results.groups) > 1:
        having = [group.title for group in results.groups if group.hubs]
        one_list = len(having) == 1 or len(taxa) == 1
        where = f" in {words.listed(having) if one_list else 'at least one group'}"
    all_flagged = len(flagged) == len(hubs)
    if len(taxa) == 1:
        name = results.label(hubs[0][1]["taxon"])
        return f"One hub{', a doubtful one' * all_flagged}: {name}{where}."
    told = f"{len(taxa):,} taxa are hubs{where}"
    if all_flagged:
        return f"{told}, but all are doubtful."
    if flagged:
        return f"{told}; {words.counted(len(set(flagged)), 'is', 'are')} marked doubtful."
    return f"{told}."


def why_no_hubs(results: ResultsView, group: Group) -> str:
    if not group.edges:
        return "The fitted network is empty: no association was strong enough to be kept."
    if not group.stable:
        best = words.percent(max(edge["support"] for edge in group.edges))
        fitted = words.counted(len(group.edges), "fitted edge")
        return f"The stable network is empty: of {fitted}, the best has a support of {best}."
    if results.settings.hubs.rule == "two-means":
        return "No hub, since all taxa have the same degree."
    return "No hub."


def least_degree(results: ResultsView, group: Group) -> int | None:
    """The edges that a hub needs. A study of format 1 does not record them."""
    rule = results.settings.hubs
    if rule.rule == "share" and "least_hub_degree" not in group.summary:
        # Imported late, since it loads the solver.
        from hubnet.analyses.networks.hubs import least_degree_by_share

        return least_degree_by_share(len(group.nodes), rule.share)
    return group.summary.get("least_hub_degree")


def advice(results: ResultsView) -> Iterator[str]:
    """Why hubs are doubtful, and what to try about empty networks and missing hubs."""
    groups = results.groups
    if doubts := dict.fromkeys(d for g in groups for hub in g.hubs for d in g.doubts(hub)):
        yield f"Doubtful here means {', or '.join(doubts)}."
    if any(not group.stable for group in groups):
        yield (
            "An empty network means that these samples show no clear association, not that there "
            "is none. Try more samples, a higher rank or a higher filter.min_prevalence."
        )
    if any(group.edges and not group.stable for group in groups):
        yield "The slider under Networks shows the edges of lower support."
    without = [group for group in groups if group.stable and not group.hubs]
    needed = [least for group in without if (least := least_degree(results, group))]
    if needed and results.settings.hubs.rule == "test":
        if min(needed) >= max(len(group.nodes) for group in without):
            yield "Among so few taxa, the test could not have shown any hub."
        else:
            yield (
                f"A hub would have needed about {words.span(needed)} fitted edges, stable or not. "
                "A smaller one cannot be told from chance."
            )
    elif needed:
        yield (
            f"A hub needs {words.span(needed)} stable edges here, and many networks have none. To "
            "pick the taxa that stand out whatever their degree, set hubs.rule to two-means."
        )


def best_connected(group: Group, count: int = BEST_CONNECTED) -> list[Row]:
    """Every hub, filled up to `count` taxa by degree, and then with those tied with the last."""
    others = [node for node in group.ranked if not node["hub"]]
    room = others[: max(count - len(group.hubs), 0)]
    return group.hubs + [node for node in others if room and node["degree"] >= room[-1]["degree"]]


def reasons_for_doubt(results: ResultsView, group: Group) -> Iterator[str]:
    where = f" in {group.title}" * (len(results.groups) > 1)
    for hub in group.doubtful(group.hubs):
        reasons = words.listed(group.doubts(hub))
        yield f"{results.label(hub['taxon'])} is a doubtful hub{where}: it is {reasons}."


def false_edges(results: ResultsView) -> str:
    """What the controls say of how many stable edges are false; empty if none was run."""
    if spliced := [row for row in results.table("checks/spliced").rows if row["stable_edges"]]:
        floor = words.span((row["least_false_share"] for row in spliced), words.percent)
        return (
            f"A negative control finds {floor} of the stable edges false. It misses indirect "
            "edges, so the true share is higher."
        )
    shuffled = results.table("checks/shuffled")
    copies = [rows for group in results.groups if (rows := shuffled.where(group=group.name))]
    if not copies:
        return ""
    chance = words.span(round(mean(row["stable_edges"] for row in rows), 1) for rows in copies)
    real = words.span(len(group.stable) for group in results.groups)
    return (
        f"Shuffled copies of the data, with no true association, average {chance} stable "
        f"{'edge' if chance == '1' else 'edges'}; the real data have {real}."
    )
