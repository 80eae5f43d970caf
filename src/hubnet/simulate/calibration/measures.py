"""What the calibration notes of a run, read from the tables that a user would get."""

from collections.abc import Iterable

from hubnet._level import LEVEL
from hubnet.analyses.compare.comparison import Comparison
from hubnet.analyses.compare.metric_tables import ComparisonRows
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.analyses.compare.tables import rewiring_tables
from hubnet.analyses.compare.verdict import by_rewiring, with_adjusted
from hubnet.analyses.networks.metrics import NODE_METRICS
from hubnet.analyses.networks.stable import stable_network
from hubnet.resample.fitting import fit_group, settled_model
from hubnet.simulate.calibration.trial import Outcome, Share, Trial
from hubnet.tables.frames import Row


def level(trial: Trial, refit_every: int = 10, refits: int = 19) -> Outcome:
    """Which tests reject. Those of the fitted networks cost most, and are made in fewer runs.

    With 19 permutations, a valid test rejects at 0.05 as often as with 999.
    """
    tables = rewiring_tables(trial.study, trial.settings)
    whole, taxa = _whole_and_taxa(tables["rewiring"])
    found: dict[str, bool | float | Share] = {
        "verdict": by_rewiring(tables)["verdict"] == "yes",
        "network_rewiring": _any(whole, "p_value"),
        "taxon_rewiring": _share(taxa),
        "any_taxon_rewiring": _any(taxa, "p_adjusted"),
        "any_correlation": _any(_same_comparison(tables["correlations"], whole[0]), "p_adjusted"),
    }
    if trial.run % refit_every == 0:
        fitted = _fitted_tables(trial, refits)
        found |= _rejections(fitted)
        found["perhaps"] = float(by_rewiring(fitted | tables)["verdict"] == "perhaps")
    return found


def first_pair(trial: Trial) -> Outcome:
    """Whether the first two of several groups are told apart."""
    return {
        "pair": _any(
            rewiring_tables(trial.study, trial.settings)["summary"][:1], "rewiring_p_adjusted"
        )
    }


def power(trial: Trial, refit_every: int = 0, refits: int = 39) -> Outcome:
    """A hub that was filtered out, or is too rare to test, counts as missed."""
    assert trial.drawn.truth is not None
    is_hub = trial.drawn.truth.hubs
    tables = rewiring_tables(trial.study, trial.settings)
    taxa = _whole_and_taxa(tables["rewiring"])[1]
    named = [bool(is_hub[int(row["taxon"])]) for row in taxa if row["rank"]]
    found: dict[str, bool | float | Share] = {
        "verdict": by_rewiring(tables)["verdict"] == "yes",
        "hub_named": any(named),
        "hubs_named": Share(sum(named), is_hub.sum()),
        "others_named": float(len(named) - sum(named)),
    }
    if any(is_hub[int(row["taxon"])] for row in taxa):
        found["tested_hub_named"] = any(named)
    if named:
        found["hub_first"] = named[0]
    if refit_every and trial.run % refit_every == 0:
        fitted = _fitted_tables(trial, refits)
        degrees = _of_taxa(fitted, "degree_centrality")
        hubs = [row for row in degrees if is_hub[int(row["taxon"])]]
        found |= {"hub": _any(hubs, "p_value"), "hub_corrected": _any(hubs, "p_adjusted")}
        found |= _rejections(fitted)
    return found


def verdict(trial: Trial) -> Outcome:
    return {
        "verdict": by_rewiring(rewiring_tables(trial.study, trial.settings))["verdict"] == "yes"
    }


def stable_edges(trial: Trial) -> Outcome:
    """The first group's stable edges and hubs, against the graph of its log abundances."""
    study, settings, truth = trial.study, trial.settings, trial.drawn.truth
    assert truth is not None
    fit = fit_group(study, 0, settled_model(study, settings), settings)
    stable = stable_network(study, 0, fit, settings)
    column = trial.columns[study.nodes[0]]
    true = truth.adjacency[column[stable.network.rows], column[stable.network.columns]]
    return {
        "true_edges": float(true.sum()),
        "false_edges": float((~true).sum()),
        "false_share": Share((~true).sum(), len(true)),
        "any_false_edge": not true.all(),
        "false_hubs": float((stable.hubs & ~truth.hubs[column]).sum()),
    }


def _fitted_tables(trial: Trial, permutations: int) -> dict[str, list[Row]]:
    """Of two groups, or of all at once."""
    study, settings = trial.study, trial.settings.changed(permutation={"replicates": permutations})
    groups = tested_comparisons(study.groups, settings)[-1]
    comparison = Comparison(study, groups, settled_model(study, settings), settings)
    permuted = list(comparison.permuted(range(comparison.relabellings.available(permutations))))
    rows = ComparisonRows(study.taxa, settings)
    rows.add(comparison, permuted.__iter__)
    tables = rows.tables()
    return tables | with_adjusted(tables)


def _rejections(tables: dict[str, list[Row]]) -> dict[str, bool | float | Share]:
    whole = [*tables["overall"], *tables["global"], *tables["agreement"]]
    found: dict[str, bool | float | Share] = {"any_whole_network": _any(whole, "p_adjusted")}
    found |= {row["metric"]: _any([row], "p_value") for row in whole if row["p_adjusted"]}
    if tables["overall"]:
        return found
    for metric in NODE_METRICS:
        taxa = _of_taxa(tables, metric)
        found[f"taxon_{metric}"] = _share(taxa)
        found[f"any_taxon_{metric}"] = _any(taxa, "p_adjusted")
        found[f"any_taxon_q_{metric}"] = _any(taxa, "q_value")
    edges = tables["edges"]
    return found | {"any_edge": _any(edges, "p_adjusted"), "any_edge_q": _any(edges, "q_value")}


def _whole_and_taxa(rewiring: list[Row]) -> tuple[list[Row], list[Row]]:
    """Of the last comparison, which is that of all groups."""
    whole, *taxa = _same_comparison(rewiring, rewiring[-1])
    return [whole], [row for row in taxa if row["status"] == "tested"]


def _same_comparison(rows: list[Row], like: Row) -> list[Row]:
    return [row for row in rows if row["group_a"] == like["group_a"]]


def _of_taxa(tables: dict[str, list[Row]], metric: str) -> list[Row]:
    return [row for row in tables["taxa"] if (row["metric"], row["status"]) == (metric, "tested")]


def _any(rows: Iterable[Row], column: str) -> bool:
    return any(row[column] is not None and row[column] <= LEVEL for row in rows)


def _share(rows: list[Row]) -> Share:
    return Share(sum(row["p_value"] <= LEVEL for row in rows), len(rows))
