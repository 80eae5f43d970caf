"""Keystone roles, robustness and rewired graphs."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.analyses.topology.cutoffs import PARTICIPATION_CUTOFF, WITHIN_CUTOFF
from hubnet.report.manuscript.references import cite
from hubnet.report.results import Group, ResultsView
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import Constant, capitalised, in_group, joined, say

MOST_ROBUST = 0.5
_COMPARED = {
    "clustering": ("more clustered", "less clustered"),
    "modularity": ("more modular", "less modular"),
    "mean_path_length": ("more spread out", "more compact"),
}


def sections(results: ResultsView) -> Iterator[Section]:
    if not (roles := results.table("topology/roles").rows):
        return
    groups = [group for group in results.groups if group.stable]
    special = [row for row in roles if row["role"] != "peripheral"]
    sure = [row for row in special if row["role_share"] > 0.5]
    answer = (
        "{special} by role, {sure} with the same role in most replicates"
        if special
        else "none by role"
    )
    yield Section(
        say(results, "Keystones: " + answer, special=special, sure=sure),
        "structure",
        [
            *(joined(_about(results, group)) for group in groups),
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
                    row | {"metric": row["metric"].replace("_", " ")}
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
    template = "{taxon} ({role}; so in {role_share:percent} of replicates)"
    named = [say(results, template, row) for row in special]
    found = "the {named:?keystone|keystones} by role {named:?is|are} {named:4}."
    template = "{where}" + (found if named else "no taxon is a module hub or connector.")
    where = in_group(results, group.name, "in {name}, ")
    yield capitalised(say(results, template, group.summary, where=where, named=named))
    tests = results.table("topology/random_graphs").where(group=group.name)
    differences = [
        say(results, "{how} (unadjusted P = {p_value})", row, how=how)
        for row in tests
        if row["p_value"] is not None and row["p_value"] <= LEVEL
        for how in [_COMPARED[row["metric"]][row["observed"] < row["expected"]]]
    ]
    compared = "{differences} than" if differences else "not clearly different from"
    template = "The network is " + compared + " random graphs with the same degrees."
    if not differences and all(row["z"] is None for row in tests):
        template = "No rewiring changes its metrics, so it cannot be set against random graphs."
    yield say(results, template, differences=differences)
    area = {
        row["order"]: row for row in results.table("topology/robustness").where(group=group.name)
    }
    template = (
        "Its robustness (at most {most}) is {random.robustness:.2f} when taxa are removed at "
        "random, and {degree.robustness:.2f} when the best connected go first."
    )
    yield say(results, template, most=Constant(MOST_ROBUST), **area)


def full_methods(results: ResultsView) -> Iterator[str]:
    for row in results.table("topology/random_graphs").rows[:1]:
        yield (
            f"Taxa were given roles by their within-module degree and participation "
            f"({cite('roles')}), at limits of {WITHIN_CUTOFF} and {PARTICIPATION_CUTOFF} "
            f"({cite('role-cutoffs')}), in the stable network and in each bootstrap replicate cut "
            "to its strongest edges (as many as were fitted, and at most twice as many as were "
            "stable). Robustness was the mean share of the connected taxa in the largest component "
            f"as they were removed one by one ({cite('robustness')}): at random, or by falling "
            "degree or betweenness in the intact network, without recalculating these. Clustering, "
            f"path length and modularity were compared with {row['rewirings']} rewired graphs of "
            f"the same degrees ({cite('rewiring')})."
        )
