"""The networks beside the sample sheet: drivers, variables, and the modules' traits."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.analyses.environment.hint import hint
from hubnet.report import words
from hubnet.report.results import Group, ResultsView, Row
from hubnet.report.section import Listing, Section, Sentence


def sections(results: ResultsView) -> Iterator[Section]:
    if results.table("environment/summary").rows:
        yield _variables(results)
    if any(not row["skipped"] for row in results.table("environment/drivers").rows):
        yield _drivers(results)
    if results.table("environment/module_traits").rows:
        yield _traits(results)


def _drivers(results: ResultsView) -> Section:
    found = hint(results.frame("environment/drivers"))
    table = Listing(
        "drivers",
        "The columns that were screened",
        "An edge is weakened if its taxa's correlation falls by a quarter once the column is "
        "regressed out. A column drives a network if it weakens a fifth of the edges, "
        "beyond chance. That shows association, not cause.",
        results.table("environment/drivers").rows,
        "group variable network weakened weakened_share hubs p_adjusted drives skipped",
        {"variable": "Column", "weakened": "Edges weakened", "weakened_share": "Share"},
        folded=bool(found),
    )
    if found:
        return Section("What else drives the networks?", "environment", [found], tables=[table])
    title = "No further column of the sample sheet drives a network"
    return Section(title, "environment", tables=[table], folded=True)


def _variables(results: ResultsView) -> Section:
    ties = [row for row in results.table("environment/associations").rows if row["stable"]]
    sentences = [
        "The networks allow for the variables, which are never hubs and count in no metric.",
        *(Sentence(" ".join(_effects(results, group)), [group.name]) for group in results.groups),
    ]
    tables = [
        Listing(
            "associations",
            "Taxa that are tied directly to a variable",
            "Stable ties that the taxon's neighbours do not account for. A sign refers to the "
            "level, if one is named, and is relative to the typical taxon.",
            ties,
            "group variable level taxon partial_correlation support",
        ),
        Listing(
            "explained_hubs",
            "Hubs that a variable explains",
            "Hubs only while the variables are ignored, with half or more of the edges explained.",
            results.table("environment/explained_hubs").rows,
            "group taxon variable degree_without explained degree_with",
            {"variable": "Explained by"},
            folded=True,
        ),
        Listing(
            "explained",
            "Edges that a variable explains",
            "Stable without the variables, and not with them. At the same penalty the edge loses "
            "half of its weight or more, and its taxa's correlation falls by a quarter or more.",
            results.table("environment/explained").rows,
            "group source target variable correlation_without correlation_with",
            {"variable": "Explained by"},
            folded=True,
        ),
    ]
    return Section(
        "What do the variables explain?", "environment", sentences, ["variables"], tables
    )


def _effects(results: ResultsView, group: Group) -> Iterator[str]:
    (counts,) = results.table("environment/summary").where(group=group.name)
    start = f"In {group.title}, of" if len(results.groups) > 1 else "Of"
    yield (
        f"{start} {words.counted(counts['stable_without'], 'edge that is', 'edges that are')} "
        f"stable without them, the variables explain {counts['explained']:,}; "
        f"{counts['kept']:,} stay, and {counts['slipped']:,} merely slip under the threshold."
    )
    for variable, hubs in _by_variable(results, "environment/explained_hubs", group).items():
        names = words.listed((results.label(hub["taxon"]) for hub in hubs), 4)
        yield f"{names} {'is a hub' if len(hubs) == 1 else 'are hubs'} only through {variable}."
    ties = _by_variable(results, "environment/associations", group)
    tied = [
        f"{words.counted(count, 'taxon', 'taxa')} to {variable}"
        for variable, rows in ties.items()
        if (count := sum(row["stable"] for row in rows))
    ]
    yield f"Tied directly: {words.listed(tied)}." if tied else "No taxon is tied to a variable."


def _by_variable(results: ResultsView, table: str, group: Group) -> dict[str, list[Row]]:
    rows: dict[str, list[Row]] = {}
    for row in results.table(table).where(group=group.name):
        rows.setdefault(row["variable"], []).append(row)
    return rows


def _traits(results: ResultsView) -> Section:
    members = results.table("environment/module_taxa")
    tests = sorted(results.table("environment/module_traits").rows, key=lambda row: row["p_value"])
    found: list[Row] = [
        row
        | {"taxa": [m["taxon"] for m in members.where(group=row["group"], module=row["module"])]}
        for row in tests
        if row["q_value"] <= LEVEL
    ]
    table = Listing(
        "module_traits",
        "Modules that follow a column",
        f"At a false discovery rate of {LEVEL:.0%} among {words.counted(len(tests), 'test')}. "
        "environment/module_scores.tsv has each sample's scores.",
        found,
        "group module taxa variable level compared correlation q_value",
        {"variable": "Column"},
    )
    if not found:
        title = "No module follows a column of the sample sheet"
    else:
        modules = len({(row["group"], row["module"]) for row in found})
        columns = words.listed(dict.fromkeys(row["variable"] for row in found), 3)
        title = f"{words.counted(modules, 'module follows', 'modules follow')} {columns}"
    return Section(title, "environment", figures=["traits"], tables=[table], folded=True)
