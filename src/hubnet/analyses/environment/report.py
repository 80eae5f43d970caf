"""The networks beside the sample sheet: drivers, variables, and the modules' traits."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.prepare.covariates import LOG_DEPTH
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import Group, ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import capitalised, distinct, in_group, joined, say


def sections(results: ResultsView) -> Iterator[Section]:
    if results.table("environment/summary").rows:
        yield _variables(results)
    if results.table("environment/drivers").where(skipped=""):
        yield _drivers(results)
    if results.table("environment/module_traits").rows:
        yield _traits(results)


def short_methods(results: ResultsView) -> Iterator[str]:
    if results.table("environment/summary").rows:
        yield f"The networks were conditioned on {words.listed(results.settings.design.variables)}."


def full_methods(results: ResultsView) -> Iterator[str]:
    design = results.settings.design
    if results.table("environment/summary").rows:
        yield (
            f"The networks were conditioned on {words.listed(design.variables)}, as unpenalised "
            "nodes outside the log-ratio that were excluded from hubs and metrics. A taxon was "
            "tied to a variable if BIC retained that both alone and beside the taxon's fitted "
            "neighbours, with slopes taken relative to the median taxon's; ties were filtered by "
            "the bootstrap as edges were. An edge counted as explained by a variable if it was "
            "stable only without the variables, lost at least half of its weight when refitted "
            "with that variable on the same scale and at the same penalty, and lost at least a "
            "quarter of its plain correlation."
        )
    if screened := results.table("environment/drivers").where(skipped=""):
        yield (
            f"We screened {words.listed(_names(screened))} for the share of edges whose "
            "correlation fell by a quarter or more once that variable was regressed out."
        )
    if traits := results.table("environment/module_traits").rows:
        yield (
            "Modules of three or more taxa were scored by their first principal component, and the "
            f"scores tested for correlation with the ranks of {words.listed(_names(traits))}"
            + ", with subjects as the units" * bool(design.subject)
            + ", given the covariates and strata" * bool(design.covariates or design.strata)
            + f", controlling the false discovery rate ({cite('fdr')})."
        )


def _names(rows: list[Row]) -> list[str]:
    return list(dict.fromkeys(_name(row["variable"]) for row in rows))


def _name(variable: str) -> str:
    return "sequencing depth" if variable == LOG_DEPTH else variable


def _drivers(results: ResultsView) -> Section:
    design, screen = results.settings.design, results.table("environment/drivers")
    removed = words.listed(map(_name, (*design.variables, *design.covariates)))
    found = sorted(screen.where(drives=True), key=lambda row: -row["correlation_lost"])
    table = Listing(
        "drivers",
        "The columns that were screened",
        "An edge is weakened if its taxa's correlation falls by a quarter once the column is "
        "regressed out. A column drives a network if it weakens a fifth of the edges, "
        "beyond chance. That shows association, not cause."
        + f" The screen was made after taking out {removed}, so a column that only repeats that "
        "gets a no." * bool(removed),
        screen.rows,
        "group variable network edges weakened weakened_share hubs p_adjusted drives skipped",
        {"variable": "Column", "weakened": "Edges weakened", "weakened_share": "Share"}
        | ({"drives": f"Drives, beyond {removed}"} if removed else {}),
        folded=bool(found),
    )
    if not found:
        template = "Beyond {removed}, no" if removed else "No"
        template += " column of the sample sheet was found to drive a network"
        title = say(results, template, removed=removed)
        return Section(title, "environment", tables=[table], folded=True)
    template = (
        "Allowing for {name} weakens {weakened} of the {edges} {network} edges{where} "
        "(adjusted P = {p_adjusted})."
    )
    sentences = [
        say(
            results,
            template,
            row,
            name=_name(row["variable"]),
            where=in_group(results, row["group"]),
        )
        for row in found[:3]
    ]
    return Section("What else drives the networks?", "environment", sentences, tables=[table])


def _variables(results: ResultsView) -> Section:
    ties = [row for row in results.table("environment/associations").rows if row["stable"]]
    sentences = [
        "The networks allow for the variables, which are never hubs and count in no metric.",
        *(joined(_effects(results, group)) for group in results.groups),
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
    title, line = "What do the variables explain?", _first_screen(results, ties)
    return Section(title, "environment", sentences, ["variables"], tables, {"trust": line})


def _first_screen(results: ResultsView, ties: list[Row]) -> str:
    template = "{explained} of {stable_without}{where}"
    shares = [
        say(results, template, row, where=in_group(results, row["group"]))
        for row in results.table("environment/summary").rows
    ]
    names = results.settings.design.variables
    return say(
        results,
        "The networks allow for {settings.design.variables}, which {names:?explains|explain} "
        "{shares:3} edges that are stable otherwise and {names:?is|are} tied directly to "
        "{tied:taxon|taxa}.",
        names=list(names),
        shares=shares,
        tied=distinct(ties, "taxon"),
    )


def _effects(results: ResultsView, group: Group) -> Iterator[str]:
    (counts,) = results.table("environment/summary").where(group=group.name)
    template = (
        "{where}{stable_without:edge is|edges are} stable without the variables. Of these the "
        "variables explain {explained}; {slipped:is|are} no longer stable, though not clearly "
        "weakened; and {kept:stays|stay}."
    )
    yield capitalised(
        say(results, template, counts, where=in_group(results, group.name, "in {name}, "))
    )
    template = (
        "With the {gained} that {gained:?is|are} stable only beside the variables, that makes "
        "{now.stable_edges:stable edge|stable edges}."
    )
    yield say(results, template, counts, now=group.summary)
    for hubs in _by_variable(results, "environment/explained_hubs", group).values():
        template = "{names:4} {names:?is a hub|are hubs} only through {variable}."
        yield say(results, template, hubs[0], names=[say(results, "{taxon}", hub) for hub in hubs])
    tied = [
        say(results, "{taxa:taxon|taxa} to {variable}", rows[0], taxa=taxa)
        for rows in _by_variable(results, "environment/associations", group).values()
        if (taxa := distinct((row for row in rows if row["stable"]), "taxon"))
    ]
    template = "Tied directly: {tied}." if tied else "No taxon is tied to a variable."
    yield say(results, template, tied=tied)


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
    significant = [row for row in tests if row["q_value"] <= LEVEL]
    title = say(
        results,
        "{some} of {modules:module|modules} {some:?follows|follow} a column: {columns:3}"
        if found
        else "No module follows a column of the sample sheet",
        some=distinct(significant, "group", "module"),
        modules=distinct(tests, "group", "module"),
        columns=_names(significant),
    )
    return Section(title, "environment", figures=["traits"], tables=[table], folded=True)
