"""The tests of the fitted or stable networks, as rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import compress

import numpy as np

from hubnet._types import Floats
from hubnet.analyses.compare.comparison import Comparison
from hubnet.analyses.compare.inference import (
    FailedFits,
    PairTests,
    Replay,
    Tests,
    compare_all,
    compare_pair,
)
from hubnet.analyses.compare.pvalues import benjamini_hochberg, holm
from hubnet.analyses.compare.statistics import GLOBAL, WHOLE_NETWORK
from hubnet.analyses.networks.metrics import GLOBAL_METRICS, NODE_METRICS
from hubnet.config.sections import (
    Settings,
)
from hubnet.estimate.methods import method
from hubnet.tables.frames import Row


class ComparisonRows:
    """Collects the tests of a study's comparisons."""

    def __init__(self, taxa: list[str], settings: Settings) -> None:
        self._taxa, self._settings = taxa, settings
        self._rows: dict[str, list[Row]] = defaultdict(list)
        self._draws: list[tuple[Row, Floats]] = []

    def add(self, comparison: Comparison, permuted: Replay) -> None:
        """`permuted` is called twice."""
        settings = self._settings
        lead = {"group_a": None, "group_b": None, "network": settings.permutation.network}
        new: dict[str, Iterable[Row]] = {}
        if len(comparison.groups) > 2:
            tests, failed = compare_all(comparison.observed(), permuted, settings)
            new["overall"] = _test_rows(tests, "statistic")
        else:
            lead["group_a"], lead["group_b"] = comparison.names
            pair = compare_pair(comparison.observed(), permuted, settings)
            failed, tested = pair.failed, list(compress(self._taxa, comparison.tested))
            new = {
                "global": _global_rows(pair),
                "agreement": _test_rows(pair.whole)[len(GLOBAL) :],
                "taxa": _taxon_rows(pair, self._taxa, comparison),
                "edges": _edge_rows(pair, tested),
                "networks": _network_rows(
                    pair, tested, comparison.names, method(settings.model).weight
                ),
            }
            self._draws.append((lead, pair.whole.draws))
        summary = _summary_row(comparison, settings.permutation.replicates, failed)
        self._rows["summary"].append(lead | summary)
        for name, rows in new.items():
            own = {"network": lead["network"]} if name == "overall" else lead
            self._rows[name] += (own | row for row in rows)

    def tables(self) -> dict[str, list[Row]]:
        """By their names in comparison/."""
        _add_holm(self._rows["global"])
        _add_holm(self._rows["agreement"])
        draws = [
            {"group_a": lead["group_a"], "group_b": lead["group_b"]} | row
            for lead, draws in self._draws
            for row in _permutation_rows(draws)
        ]
        return {**self._rows, "permutations": draws}


def _summary_row(comparison: Comparison, asked: int, failed: FailedFits) -> Row:
    relabellings = comparison.relabellings
    permutations, exhaustive = relabellings.available(asked), relabellings.exhausted_by(asked)
    return {
        "taxa": comparison.tested.sum(),
        "permutations": permutations + exhaustive,
        "exhaustive": exhaustive,
        "smallest_p": relabellings.smallest_p(asked),
        "degenerate_replicates": failed.degenerate,
        "unconverged_replicates": failed.unconverged,
        "depth_matched": comparison.matched.by_depth,
        "samples_left_out": comparison.left_out,
        "abundance_matched": comparison.matched.by_abundance,
        "reads_kept": comparison.matched.reads_kept,
    }


def _global_rows(pair: PairTests) -> Iterator[Row]:
    a, b = (dict(zip(GLOBAL_METRICS, each.overall, strict=True)) for each in pair.measures)
    for row in _test_rows(pair.whole)[: len(GLOBAL)]:
        del row["value"]
        yield row | {"value_a": a[row["metric"]], "value_b": b[row["metric"]]}


def _add_holm(rows: list[Row]) -> None:
    """Corrects each metric for the number of pairs."""
    for metric in {row["metric"] for row in rows}:
        family = [row for row in rows if row["metric"] == metric]
        adjusted = holm(np.array([row["p_value"] for row in family]))
        for row, value in zip(family, adjusted, strict=True):
            row["p_holm"] = value


def _taxon_rows(pair: PairTests, taxa: list[str], comparison: Comparison) -> Iterator[Row]:
    place = comparison.tested.cumsum() - 1
    statuses = comparison.matched.statuses(comparison.tested)
    for number, (metric, family) in enumerate(zip(NODE_METRICS, pair.taxa, strict=True)):
        p_values = family.p_values()
        columns = {
            "value_a": pair.measures[0].nodes[number],
            "value_b": pair.measures[1].nodes[number],
            "p_value": p_values,
            "q_value": benjamini_hochberg(p_values),
            "p_westfall_young": family.westfall_young(),
            "expected_difference": family.means(),
        }
        for taxon, status, at in zip(taxa, statuses, place, strict=True):
            row, tested = {"taxon": taxon, "status": status, "metric": metric}, status == "tested"
            yield row | {name: values[at] if tested else None for name, values in columns.items()}


def _edge_rows(pair: PairTests, tested: list[str]) -> Iterator[Row]:
    """The pairs that have an edge in either network; the corrections allow for all pairs."""
    found: dict[tuple[int, int, int], Row] = {}
    for column, network in zip(("value_a", "value_b"), pair.networks, strict=True):
        keys = zip(network.rows, network.columns, network.pairs, strict=True)
        for key, weight in zip(keys, network.weights, strict=True):
            found.setdefault(key, {"value_a": 0.0, "value_b": 0.0})[column] = weight
    columns = {
        "p_value": pair.edges.p_values(),
        "q_value": pair.edges.false_discovery_rates(),
        "p_westfall_young": pair.edges.westfall_young(),
    }
    for (source, target, at), row in sorted(found.items()):
        ends = {"source": tested[source], "target": tested[target]}
        yield ends | row | {name: values[at] for name, values in columns.items()}


def _network_rows(
    pair: PairTests, tested: list[str], groups: list[str], weight_name: str
) -> Iterator[Row]:
    blank = dict.fromkeys(("partial_correlation", "correlation"))
    for group, network in zip(groups, pair.networks, strict=True):
        for row, column, weight in zip(network.rows, network.columns, network.weights, strict=True):
            ends = {"source": tested[row], "target": tested[column]}
            yield {"group": group, **ends, **blank, weight_name: weight}


def _permutation_rows(draws: Floats) -> Iterator[Row]:
    for statistic, values in zip(WHOLE_NETWORK, draws.T, strict=True):
        for replicate, value in enumerate(values.tolist()):
            yield {"metric": statistic.name, "replicate": replicate, "value": value}


def _test_rows(tests: Tests, value_column: str = "value") -> list[Row]:
    return [
        {
            "metric": tests.statistics[number].name,
            value_column: value,
            "p_value": tests.p_values[number],
            "replicates": tests.replicates[number],
            "p_westfall_young": tests.westfall_young[number],
        }
        for number, value in enumerate(tests.draws[0])
    ]
