"""Keystone roles, robustness and rewired graphs."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report import words
from hubnet.report.results import Group, ResultsView
from hubnet.report.section import Listing, Section, Sentence

MOST_NAMED = 4
_COMPARED = {
    "clustering": ("more clustered", "less clustered"),
    "modularity": ("more modular", "less modular"),
    "mean_path_length": ("more spread out", "more compact"),
}


def sections(results: ResultsView) -> Iterator[Section]:
    if not (roles := results.table("topology/roles").rows):
        return
    groups = [group for group in results.groups if group.stable]
    special = sum(row["role"] != "peripheral" for row in roles)
    sure = sum(row["role"] != "peripheral" and row["role_share"] >= 0.5 for row in roles)
    answer = f"{special} by role, {sure} of them in most replicates" if special else "none by role"
    yield Section(
        f"Keystones: {answer}",
        "structure",
        [
            *(Sentence(" ".join(_about(results, group)), [group.name]) for group in groups),
            "These describe the graph, not the ecosystem: only an experiment shows what removing a "
            "taxon does, and taxa that share a habitat form modules without interacting.",
        ],
        ["keystones"],
        [
            Listing(
                "roles",
                "Roles",
                "Zi counts a taxon's edges in its module, and Pi their spread over modules.",
                sorted(
                    roles, key=lambda r: (r["role"] == "peripheral", -r["role_share"], -r["zi"])
                ),
                "group taxon role role_share zi pi module degree",
                {"zi": "Zi", "pi": "Pi", "role_share": "Same role in replicates"},
                folded=True,
            ),
            Listing(
                "random_graphs",
                "Against rewired graphs",
                "Graphs with the same degrees. Low and high span their central 95%.",
                [
                    row | {"metric": words.term(row["metric"])}
                    for row in results.table("topology/random_graphs").rows
                ],
                "group metric observed expected low high p_value",
                folded=True,
            ),
        ],
        folded=True,
    )


def _about(results: ResultsView, group: Group) -> Iterator[str]:
    roles = results.table("topology/roles").where(group=group.name)
    special = sorted(
        (r for r in roles if r["role"] != "peripheral"), key=lambda r: -r["role_share"]
    )
    named = [
        f"{results.label(row['taxon'])} ({row['role']}, in {words.percent(row['role_share'])} of "
        "replicates)"
        for row in special
    ]
    where = f"In {group.title}, " if len(results.groups) > 1 else ""
    found = f"the keystones by role are {words.listed(named, MOST_NAMED)}."
    yield words.sentence_case(
        where + (found if named else "no taxon is a module hub or connector.")
    )
    differences = [
        _COMPARED[row["metric"]][row["observed"] < row["expected"]]
        for row in results.table("topology/random_graphs").where(group=group.name)
        if row["p_value"] is not None and row["p_value"] <= LEVEL
    ]
    compared = f"{words.listed(differences)} than" if differences else "not clearly different from"
    yield f"The network is {compared} random graphs with the same degrees."
    curves = results.table("topology/robustness").where(group=group.name)
    area = {row["order"]: row["robustness"] for row in curves}
    yield (
        f"Its robustness (at most 0.5) is {area['random']:.2f} when taxa are removed at random, "
        f"and {area['degree']:.2f} when the best connected go first."
    )
