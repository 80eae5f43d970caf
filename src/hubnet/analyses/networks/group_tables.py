"""The tables of networks/, as rows."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hubnet._files import cell
from hubnet._types import Bools, Floats, Ints
from hubnet.analyses.networks.confidence import Confidence
from hubnet.analyses.networks.hubs import least_degree_by_share
from hubnet.analyses.networks.metrics import (
    GLOBAL_METRICS,
    NO_MODULE,
    NODE_METRICS,
    Measures,
    measure,
)
from hubnet.analyses.networks.stable import Stable
from hubnet.estimate.methods import method
from hubnet.prepare.study import Study, within_subject
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Row

# Between the names of samples in one cell.
SEPARATOR = "; "
_WEIGHTS = ("partial_correlation", "correlation")


@dataclass(frozen=True)
class GroupTables:
    study: Study
    group: int
    fit: GroupFit
    stable: Stable
    confidence: Confidence
    carriers: list[Ints]  # per stable edge, the samples that it rests on
    tables: list[str]  # the names of the input tables

    @property
    def name(self) -> str:
        return self.study.groups[self.group]

    @cached_property
    def nodes(self) -> Ints:
        """Each node's place among the study's taxa."""
        return np.flatnonzero(self.study.nodes[self.group])

    @cached_property
    def taxa(self) -> list[str]:
        return [self.study.taxa[node] for node in self.nodes]

    @cached_property
    def table_names(self) -> list[str]:
        """The input table of each node."""
        return [self.tables[table] for table in self.study.table_of[self.nodes]]

    @cached_property
    def measures(self) -> Measures:
        return measure(self.stable.network)

    def summary(self, folder: str) -> Row:
        fit, stable = self.fit, self.stable
        shape = {
            name: float(cell(value)) if isinstance(value, float) else value
            for name, value in fit.tuning.items()
            if name != "lambda"
        }
        return {
            "group": self.name,
            "folder": folder,
            "samples": np.count_nonzero(self.study.group_of == self.group),
            "effective_samples": fit.effective_samples,
            "taxa": len(self.nodes),
            "method": fit.model.method,
            "scale": fit.model.scale,
            "lambda": fit.tuning.get("lambda"),
            "tuning": json.dumps(shape, ensure_ascii=False) if shape else None,
            "bic": fit.bic,
            "at_cap": fit.at_cap,
            "converged": fit.network.converged and not fit.network.degenerate,
            "within_subject": within_subject(self.study),
            "fitted_edges": fit.network.edges,
            "stable_edges": stable.network.edges,
            "stability": stable.stability,
            "replicates": stable.tallied.replicates,
            "degenerate_replicates": stable.tallied.degenerate,
            "unconverged_replicates": stable.tallied.unconverged,
            "hubs": stable.hubs.sum(),
            **dict(zip(GLOBAL_METRICS, self.measures.overall, strict=True)),
            "least_hub_degree": self._least_hub_degree(),
        }

    def edge_rows(self) -> list[Row]:
        fitted, stable = self.fit.network, self.stable
        rests_on = np.full(fitted.edges, None)
        rests_on[stable.kept] = [
            SEPARATOR.join(self.study.samples[row] for row in rows) or None
            for rows in self.carriers
        ]
        weight = method(self.fit.model).weight
        columns = {
            "source": [self.taxa[node] for node in fitted.rows],
            "target": [self.taxa[node] for node in fitted.columns],
            **{
                name: fitted.weights if name == weight else [None] * fitted.edges
                for name in _WEIGHTS
            },
            "support": stable.support,
            "stable": stable.kept,
            "rests_on": rests_on,
            "detour": [self.taxa[node] if node >= 0 else None for node in self.fit.detours],
            "source_table": [self.table_names[node] for node in fitted.rows],
            "target_table": [self.table_names[node] for node in fitted.columns],
        }
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def node_columns(self, positions: Floats) -> dict[str, Any]:
        study, stable, nodes = self.study, self.stable, self.nodes
        seen = study.abundances[study.group_of == self.group][:, nodes] > 0
        counted = np.array(study.kinds)[study.table_of[nodes]] != "transformed"
        first = {
            "taxon": self.taxa,
            "label": [study.labels[node] for node in nodes],
            "prevalence": np.where(counted, seen.mean(axis=0), np.nan),
            "absent": ~study.present[self.group, nodes],
            "fitted_degree": self.fit.network.degrees,
        }
        last = {
            "degree": stable.network.degrees,
            **dict(zip(NODE_METRICS, self.measures.nodes, strict=True)),
            "module": [None if module == NO_MODULE else module for module in self.measures.modules],
            "hub": stable.hubs,
            **self.confidence._asdict(),
            "x": positions[nodes, 0],
            "y": positions[nodes, 1],
            "hub_threshold": [None if math.isnan(n) else int(n) for n in stable.test.thresholds],
            "hub_p": stable.test.p_values,
            **self._abundances(),
            "reliability": self.fit.reliability,
            "positive_degree": self._degrees(stable.network.weights > 0),
            "negative_degree": self._degrees(stable.network.weights < 0),
            "table": self.table_names,
        }
        # A rank may bear any name, even that of a column here.
        ranks = {
            f"rank_{rank}" if rank in first | last else rank: [names[node] for node in nodes]
            for rank, names in study.taxonomy.items()
        }
        return first | ranks | last

    def path_rows(self) -> Iterator[Row]:
        for lam, edges, score in self.fit.curve:
            selected = lam == self.fit.tuning["lambda"]
            yield {"lambda": lam, "edges": edges, "score": score, "selected": selected}

    def matrices(self) -> Iterator[tuple[str, Floats]]:
        """Precision and partial correlations are those of the fitted network."""
        fitted, p = self.fit.network, len(self.nodes)
        partial = np.eye(p)
        partial[fitted.rows, fitted.columns] = partial[fitted.columns, fitted.rows] = fitted.weights
        if method(self.fit.model).weight == "correlation":
            partial[:] = np.nan
        yield "partial_correlation", partial
        root = np.sqrt(np.nan_to_num(self.fit.diagonal))
        precision = -partial * np.outer(root, root)
        np.fill_diagonal(precision, self.fit.diagonal)
        yield "precision", precision
        support = np.zeros((p, p))
        support[np.tri(p, k=-1, dtype=bool)] = self.stable.tallied.pairs
        support += support.T
        np.fill_diagonal(support, np.nan)
        yield "support", support
        if self.fit.correlation is not None:
            yield "correlation", self.fit.correlation

    def _degrees(self, counted: Bools) -> Ints:
        network = self.stable.network
        ends = np.concatenate([network.rows[counted], network.columns[counted]])
        return np.bincount(ends, minlength=len(self.nodes))

    def _abundances(self) -> dict[str, Any]:
        study, rows = self.study, self.study.group_of == self.group
        values, shares = study.abundances[rows], np.full(len(study.taxa), np.nan)
        reads = np.full(len(study.taxa), None)
        for table, kind in enumerate(study.kinds):
            taxa = study.table_of == table
            totals = study.depth[rows, table] if kind == "counts" else values[:, taxa].sum(axis=1)
            if kind != "transformed":
                shares[taxa] = (values[:, taxa] / np.where(totals, totals, 1)[:, None]).mean(axis=0)
            if kind == "counts":
                reads[taxa] = np.rint(values[:, taxa].sum(axis=0)).astype(int)
        return {"reads": reads[self.nodes], "mean_share": shares[self.nodes]}

    def _least_hub_degree(self) -> int | None:
        """What a further hub would need. Under the test, that is for a well-counted taxon."""
        stable, rule = self.stable, self.stable.rule.settings.hubs
        if rule.rule == "share":
            return least_degree_by_share(len(self.nodes), rule.share)
        others = ~stable.hubs & np.isfinite(thresholds := stable.test.thresholds)
        if rule.rule != "test" or not others.any() or not stable.network.edges:
            return None
        reliability = stable.rule.reliability[others]
        return math.ceil(np.median(thresholds[others][reliability >= np.median(reliability)]))


def shared_edge_rows(a: GroupTables, b: GroupTables) -> Iterator[Row]:
    first, second = (
        {(edge["source"], edge["target"]): edge for edge in group.edge_rows() if edge["stable"]}
        for group in (a, b)
    )
    weight = method(a.fit.model).weight
    for ends, edge in first.items():
        if other := second.get(ends):
            yield (
                {"group_a": a.name, "group_b": b.name, "source": ends[0], "target": ends[1]}
                | {f"{name}_a": edge[name] for name in _WEIGHTS}
                | {f"{name}_b": other[name] for name in _WEIGHTS}
                | {"same_sign": edge[weight] * other[weight] > 0}
            )


def rows_between_tables(group: GroupTables) -> Iterator[Row]:
    """The strongest of the best supported edges come first."""
    weight = method(group.fit.model).weight
    edges = [edge for edge in group.edge_rows() if edge["source_table"] != edge["target_table"]]
    kept = ("source", "target", "source_table", "target_table", *_WEIGHTS, "support", "stable")
    for edge in sorted(edges, key=lambda edge: (-edge["support"], -abs(edge[weight]))):
        yield {"group": group.name} | {column: edge[column] for column in kept}
