"""The tables of sensitivity/: in which analyses each of the study's findings holds."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import pandas as pd

from hubnet._level import LEVEL
from hubnet.analyses.networks.weights import edge_weights
from hubnet.analyses.sensitivity.repeat import Repeat, Variant, repeat_tables
from hubnet.tables.frames import Frames, Row, frame, records

_OUTCOMES = {True: "held", False: "lost", None: "untested"}


class Claim(NamedTuple):
    kind: str  # hub, edge, verdict or rewired
    group: str | None = None
    group_b: str | None = None
    source: str | None = None
    target: str | None = None


class Findings:
    """What one analysis claims, and what it could have claimed."""

    def __init__(self, tables: Mapping[str, pd.DataFrame]) -> None:
        self._tables = tables
        self.groups = self._rows("networks/summary")
        self.verdict: Row = next(iter(self._rows("comparison/verdict")), {})

    @cached_property
    def answers(self) -> dict[Claim, object]:
        """For each taxon that could have edges whether it is a hub; each stable edge's sign; ..."""
        answers: dict[Claim, object] = {}
        for group in self.groups:
            name, folder = group["group"], f"networks/{group['folder']}"
            nodes = self._tables[f"{folder}/nodes"].sort_values(
                "degree", ascending=False, kind="stable"
            )
            for node in records(nodes[~nodes.absent]):
                answers[Claim("hub", name, source=node["taxon"])] = node["hub"]
            edges = self._tables[f"{folder}/edges"]
            edges = edges.assign(weight=edge_weights(edges))[edges.stable]
            for edge in records(edges.sort_values("weight", key=lambda w: -w.abs(), kind="stable")):
                claim = Claim("edge", name, None, edge["source"], edge["target"])
                answers[claim] = "positive" if edge["weight"] > 0 else "negative"
        if self.verdict.get("verdict") not in (None, "undetermined"):
            answers[Claim("verdict")] = self.verdict["verdict"]
        for test in self._rows("comparison/rewiring"):
            if test["taxon"] and test["p_adjusted"] is not None:
                claim = Claim("rewired", test["group_a"], test["group_b"], test["taxon"])
                answers[claim] = test["p_adjusted"] <= LEVEL
        return answers

    def holds(self, claim: Claim, answer: object) -> bool | None:
        """None if this analysis could not say, as when it filtered a taxon out."""
        if claim in self.answers:
            return self.answers[claim] == answer
        ends = (Claim("hub", claim.group, source=end) for end in (claim.source, claim.target))
        return False if claim.kind == "edge" and all(end in self.answers for end in ends) else None

    def hubs(self, group: str) -> list[str]:
        claims = (claim for claim, answer in self.answers.items() if answer is True)
        return [claim.source or "" for claim in claims if claim[:2] == ("hub", group)]

    def _rows(self, name: str) -> list[Row]:
        return records(self._tables[name]) if name in self._tables else []


def sensitivity_tables(
    variants: Sequence[Variant],
    repeats: Sequence[Repeat | None],
    tables: Mapping[str, pd.DataFrame],
) -> Frames:
    """`tables` are the study's own networks/ and comparison/."""
    others = {
        variant.analysis.name: Findings(repeat_tables(variant, repeat))
        for variant, repeat in zip(variants, repeats, strict=True)
    }
    rows: dict[str, list[Row]] = defaultdict(list)
    for claim, answer in Findings(tables).answers.items():
        if not answer:
            continue
        outcomes = {name: other.holds(claim, answer) for name, other in others.items()}
        rows["outcomes"] += [
            claim._asdict() | {"analysis": name, "outcome": _OUTCOMES[outcome]}
            for name, outcome in outcomes.items()
        ]
        table, row = _described(claim, answer)
        rows[table].append(
            row
            | {
                "held_in": sum(outcome is True for outcome in outcomes.values()),
                "analyses": sum(outcome is not None for outcome in outcomes.values()),
                "lost_in": ", ".join(name for name in outcomes if outcomes[name] is False),
            }
        )
    for analysis, _, refusal in variants:
        about = {"analysis": analysis.name, "settings": analysis.described}
        rows["analyses"] += [about | row for row in _summary(others[analysis.name], refusal)]
    return {f"sensitivity/{name}": frame(table) for name, table in rows.items()}


def _described(claim: Claim, answer: object) -> tuple[str, Row]:
    if claim.kind == "hub":
        return "hubs", {"group": claim.group, "taxon": claim.source}
    if claim.kind == "edge":
        ends = {"source": claim.source, "target": claim.target}
        return "edges", {"group": claim.group, **ends, "sign": answer}
    groups = {"group": claim.group, "group_b": claim.group_b, "taxon": claim.source}
    return "tests", groups | {"test": claim.kind, "result": "yes" if answer is True else answer}


def _summary(found: Findings, refusal: str) -> Iterator[Row]:
    verdict = {key: found.verdict.get(key) for key in ("verdict", "p_adjusted")}
    for group in found.groups or [{}]:
        sizes = {key: group.get(key) for key in ("group", "samples", "taxa", "stable_edges")}
        hubs = ", ".join(found.hubs(group.get("group", "")))
        yield sizes | verdict | {"hubs": hubs, "not_run": refusal}
