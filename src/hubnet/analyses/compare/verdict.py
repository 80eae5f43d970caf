"""Whether the groups' networks differ: one answer, with one error rate.

`yes` rests on the deciding tests alone. `perhaps` means that they failed, but that a test with a 5%
error rate of its own passed.
"""

import math
from collections.abc import Iterable, Mapping

from hubnet._level import LEVEL
from hubnet.tables.frames import Row

_OF_PAIRS = ("global", "agreement", "taxa", "edges")

Rows = Mapping[str, list[Row]]  # tables by their names in comparison/


def for_pairs(p: float, pairs: int) -> float:
    """Bonferroni's correction. Rounded, as 3 x (1 / 60) must not exceed 0.05."""
    return min(1.0, round(float(p) * pairs, 12))


def with_adjusted(tables: Rows) -> dict[str, list[Row]]:
    """The tests of the networks, corrected also for the number of pairs of groups."""
    pairs = sum(row["group_a"] is not None for row in tables["summary"])

    def adjusted(row: Row, times: int) -> Row:
        p = row["p_westfall_young"]
        return row | {"p_adjusted": for_pairs(p, times) if _defined(p) else None}

    return {
        name: [adjusted(row, times) for row in tables.get(name, [])]
        for name, times in {"overall": 1, **dict.fromkeys(_OF_PAIRS, pairs)}.items()
    }


def by_metrics(tables: Rows) -> Row:
    """The tests of all groups at once decide, or else the pairs' whole-network tests."""
    whole = [*tables["global"], *tables["agreement"]]
    degrees = [row for row in tables["taxa"] if row["metric"] == "degree_centrality"]
    deciding = [(row["p_adjusted"], row["metric"], row) for row in tables["overall"] or whole]
    runs = tables["summary"]
    if runs[-1]["group_a"] is None:
        runs = runs[-1:]
    can_pass = any(for_pairs(run["smallest_p"], len(runs)) <= LEVEL for run in runs)
    return _verdict("metrics", deciding, [*whole, *degrees, *tables["edges"]], can_pass)


def by_rewiring(tables: Rows) -> Row:
    """With more than two groups, the test of all at once and those of the pairs share the 5%.

    Only the first can pass among very many groups, and only the others when no taxon is in all.
    """
    families = len({row["group_a"] is None for row in tables["summary"]})
    tested = [row for row in tables["summary"] if row["rewiring_test"]]
    deciding = [
        (for_pairs(row["rewiring_p_adjusted"], families), row["rewiring_test"], row)
        for row in tested
    ]
    can_pass = any(for_pairs(row["rewiring_smallest_p"], families) <= LEVEL for row in tested)
    leads = [{"p_adjusted": row["rewiring_p_adjusted"]} for row in tested]
    for name in ("rewiring", "correlations", "overall", "global", "agreement"):
        leads += tables.get(name, [])
    return _verdict("rewiring", deciding, leads, can_pass)


def _verdict(
    rule: str,
    deciding: Iterable[tuple[float | None, str, Row]],
    leads: Iterable[Row],
    can_pass: bool,
) -> Row:
    defined = [(p, test, row) for p, test, row in deciding if p is not None]
    p, test, row = min(defined, key=lambda each: each[0]) if defined else (None, None, {})
    if p is not None and p <= LEVEL:
        verdict = "yes"
    elif any(_defined(lead["p_adjusted"]) and lead["p_adjusted"] <= LEVEL for lead in leads):
        verdict = "perhaps"
    else:
        verdict = "no" if defined and can_pass else "undetermined"
    groups = {side: row.get(side) for side in ("group_a", "group_b")}
    return {"verdict": verdict, "test": test, "p_adjusted": p, "rule": rule, **groups}


def _defined(p: float | None) -> bool:
    return p is not None and not math.isnan(p)
