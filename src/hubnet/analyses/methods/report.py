"""Whether the methods of model.also agree with the main one."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section, Sentence

MOST_NAMED = 3


def sections(results: ResultsView) -> Iterator[Section]:
    if results.table("methods/summary").rows:
        sentences, tables = list(_sentences(results)), list(_tables(results))
        yield Section("Do other methods agree?", "robustness", sentences, ["methods"], tables)


def _sentences(results: ResultsView) -> Iterator[str]:
    main = results.settings.model.method
    for group in results.groups:
        pairs = results.table("methods/overlap").where(group=group.name, method_a=main)
        hubs = results.table("methods/hubs").where(group=group.name)
        stable = all(pair.get("stable_a_fitted_b") is not None for pair in pairs)
        kind, column = ("stable", "stable_a_fitted_b") if stable else ("fitted", "shared_edges")
        where = f" in {group.title}" * (len(results.groups) > 1)
        if not pairs:
            continue
        if not (edges := group.summary[f"{kind}_edges"]):
            yield f"There is no {kind} edge{where} for another method to find."
            continue
        counts = [f"{pair['method_b']} fits {pair[column]:,}" for pair in pairs]
        text = f"Of the {words.counted(edges, f'{kind} edge')}{where}, {words.listed(counts)}."
        for hub in group.hubs[:MOST_NAMED]:
            by = [h["method"] for h in hubs if h["taxon"] == hub["taxon"] and h["method"] != main]
            text += f" {hub['label']} is a hub by {words.listed(by) or 'none of them'}"
            text += " too." if by else "."
        yield Sentence(text, [group.name])
    if any(row.get("correlation") for row in results.table("methods/edges").rows):
        yield "SparCC's edges are plain correlations, not partial ones, and may be indirect."


def _tables(results: ResultsView) -> Iterator[Listing]:
    fits = results.table("methods/summary").rows
    tested = results.settings.hubs.rule == "test" and fits[0].get("stable_edges") is not None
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
