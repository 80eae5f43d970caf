"""Whether the methods of model.also agree with the main one."""

from collections.abc import Iterator

from hubnet.analyses.networks.report.manuscript import cited, settings_of
from hubnet.config.sections import ModelSettings
from hubnet.report import words
from hubnet.report.results import Group, ResultsView, Row
from hubnet.report.section import Listing, Question, Section
from hubnet.report.sentences import capitalised, distinct, in_group, joined, say

MOST_NAMED = 3


def sections(results: ResultsView) -> Iterator[Section]:
    sentences: list[str] = [joined(_about(results, group)) for group in results.groups]
    if any(row.get("correlation") for row in results.table("methods/edges").rows):
        sentences.append("Edges that are plain correlations, not partial ones, may be indirect.")
    title, tables = "Do other methods agree?", list(_tables(results))
    line = say(
        results, "{phrase}.", phrase=joined([_least_agreement(results), _further(results)], "; ")
    )
    summary: dict[Question, str] = {"trust": capitalised(line)} if _others(results) else {}
    yield Section(title, "robustness", sentences, ["methods"], tables, summary)


def short_methods(results: ResultsView) -> Iterator[str]:
    if others := _others(results):
        yield f"For comparison we fitted {words.listed(map(cited, others))}."


def full_methods(results: ResultsView) -> Iterator[str]:
    if others := _others(results):
        how = "" if _has_bootstrap(results) else ", without the bootstrap"
        yield f"For comparison we also fitted {words.listed(map(cited, others))}{how}."
        yield from map(settings_of, others)


def _others(results: ResultsView) -> list[ModelSettings]:
    model, fits = results.settings.model, distinct(results.table("methods/summary").rows, "method")
    return [model.changed(method=fit["method"]) for fit in fits if fit["method"] != model.method]


def _has_bootstrap(results: ResultsView) -> bool:
    return results.table("methods/summary").rows[0].get("stable_edges") is not None


def _agreement(results: ResultsView, group: Group) -> str:
    pairs = results.table("methods/overlap").where(
        group=group.name, method_a=results.settings.model.method
    )
    stable = _has_bootstrap(results)
    kind, column = ("stable", "stable_a_fitted_b") if stable else ("fitted", "shared_edges")
    template = f"of the {{{kind}_edges:{kind} edge|{kind} edges}}{{where}}, {{counts}}"
    if not (pairs and group.summary[f"{kind}_edges"]):
        template = f"there is no {kind} edge{{where}} for another method to find"
    counts = [say(results, "{method_b} fits {" + column + "}", pair) for pair in pairs]
    where = in_group(results, group.name)
    return say(results, template, group.summary, where=where, counts=counts)


def _least_agreement(results: ResultsView) -> str:
    main = results.table("methods/overlap").where(method_a=results.settings.model.method)
    groups = {group.name: group for group in results.groups}
    least = min(main, key=lambda row: row["jaccard"] or 0, default=results.groups[0].summary)
    return _agreement(results, groups[least["group"]])


def _about(results: ResultsView, group: Group) -> Iterator[str]:
    yield capitalised(say(results, "{phrase}.", group.summary, phrase=_agreement(results, group)))
    for hub in group.hubs[:MOST_NAMED]:
        by = _calling(results, group.name, hub["taxon"])
        template = "{taxon} is a hub by {by} too." if by else "{taxon} is a hub by none of them."
        yield say(results, template, hub, by=by)


def _calling(results: ResultsView, group: str, taxon: str) -> list[str]:
    """The other methods by which a taxon is a hub."""
    calls = results.table("methods/hubs").where(group=group, taxon=taxon)
    return [row["method"] for row in calls if row["method"] != results.settings.model.method]


def _further(results: ResultsView) -> str:
    """Hubs that the main method lacks."""
    hubs, main = results.table("methods/hubs"), results.settings.model.method
    names = [
        say(
            results,
            "{taxon}{where} (by {by})",
            row,
            where=in_group(results, row["group"]),
            by=_calling(results, row["group"], row["taxon"]),
        )
        for row in distinct(hubs.rows, "group", "taxon")
        if not hubs.where(group=row["group"], taxon=row["taxon"], method=main)
    ]
    template = "only other methods make {names:?a hub|hubs} of {names:2}"
    return say(results, template * bool(names), names=names)


def _tables(results: ResultsView) -> Iterator[Listing]:
    fits = results.table("methods/summary").rows
    tested = results.settings.hubs.rule == "test" and _has_bootstrap(results)
    yield Listing(
        "methods",
        "Other methods",
        "Hubs are those of each stable network."
        if tested
        else "Hubs are those of each fitted network, which has more than the stable one.",
        fits,
        "group method scale at_cap converged fitted_edges stable_edges hubs",
        {"at_cap": "At the cap"},
        folded=True,
    )
    columns = dict.fromkeys(f"degree_by_{fit['method']}" for fit in fits)
    rows: dict[tuple[str, str], Row] = {}
    for hub in sorted(results.table("methods/hubs").rows, key=lambda hub: -hub["degree"]):
        row = rows.setdefault((hub["group"], hub["taxon"]), hub | columns | {"methods": 0})
        row[f"degree_by_{hub['method']}"] = hub["degree"]
        row["methods"] += 1
    yield Listing(
        "method_hubs",
        "The methods' hubs, side by side",
        "A taxon's degree in the fitted network of each method that calls it a hub.",
        sorted(rows.values(), key=lambda row: -row["methods"]),
        f"group taxon methods {' '.join(columns)}",
        {"methods": "Methods that agree"},
        folded=True,
    )
    yield Listing(
        "method_overlap",
        "Edges that methods share",
        "Jaccard is the share of either method's fitted edges that both have.",
        results.table("methods/overlap").rows,
        "group method_a method_b shared_edges jaccard stable_in_both",
        percent="jaccard",
        folded=True,
    )
