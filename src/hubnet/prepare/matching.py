"""Which taxon of one study is which taxon of another."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

import pandas as pd

from hubnet._errors import InputError
from hubnet.io.ids import folded
from hubnet.io.lineage import RANKS
from hubnet.prepare.names import lineage_name

COLUMNS = ("taxon_a", "taxon_b", "matched_by", "reason")
_SERIAL = re.compile(r"(z?otu|asv|sv|sp|seq|denovo|feature|[gt])?\W?\d+", re.IGNORECASE)


class _Taxon(NamedTuple):
    name: str
    lineage: tuple[str, ...]


def match_taxa(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """A row per matched pair and per taxon without a match, from two preparation/taxa tables.

    Where both studies have lineages, an id alone matches nothing: each may have its own OTU1.
    """
    ranks = _shared_ranks(first, second)
    left, right = _taxa(first, ranks), _taxa(second, ranks)
    rules: dict[str, Callable[[_Taxon], Hashable]] = {"name": lambda taxon: _plain(taxon.name)}
    if ranks:
        rules = {
            "lineage and name": lambda taxon: (_lineage(taxon), _plain(taxon.name)),
            "lineage": lambda taxon: any(taxon.lineage) and _lineage(taxon),
            # Databases rename phyla and move genera between families.
            "lowest rank": lambda taxon: any(taxon.lineage) and _lowest(taxon, ranks),
        }
    rows: list[tuple[str | None, ...]] = []
    open_a, open_b = set(left), set(right)
    for rule, key in rules.items():
        # Namesakes are counted among all taxa: the one that is left over is not thereby the same.
        ours, theirs = _by(key, left), _by(key, right)
        for value, (one, *more) in ours.items():
            others = theirs.get(value, [])
            if value and not more and len(others) == 1 and one in open_a and others[0] in open_b:
                rows.append((one.name, others[0].name, rule, None))
                open_a.remove(one)
                open_b.remove(others[0])
    rows.sort()
    rows += [(t.name, None, None, _why(key(t), theirs)) for t in sorted(open_a)]
    rows += [(None, t.name, None, _why(key(t), ours)) for t in sorted(open_b)]
    return pd.DataFrame(rows, columns=COLUMNS)


def matched_by_number(matches: pd.DataFrame) -> int:
    """How many matches rest on an id such as ASV12, which means nothing outside its own table."""
    by_id = matches.taxon_a[matches.matched_by.isin(["name", "lineage and name"])]
    return sum(bool(_SERIAL.fullmatch(_plain(name))) for name in by_id)


def _shared_ranks(first: pd.DataFrame, second: pd.DataFrame) -> list[str]:
    ours, theirs = ([rank for rank in RANKS if rank in table] for table in (first, second))
    if ours and theirs and ours[-1] != theirs[-1]:
        higher = min(ours[-1], theirs[-1], key=RANKS.index)
        raise InputError(
            f"The first study's taxa go down to {ours[-1]} and the second's to {theirs[-1]}, so "
            f"they cannot be matched. Run both with rank: {higher}."
        )
    return [rank for rank in ours if rank in theirs]


def _taxa(table: pd.DataFrame, ranks: list[str]) -> list[_Taxon]:
    cells = table[["taxon", *ranks]].astype(object).fillna("").astype(str)
    return [_Taxon(name, tuple(lineage)) for name, *lineage in cells.itertuples(index=False)]


def _by(key: Callable[[_Taxon], Hashable], taxa: Iterable[_Taxon]) -> dict[Hashable, list[_Taxon]]:
    groups = defaultdict(list)
    for taxon in taxa:
        groups[key(taxon)].append(taxon)
    return dict(groups)


def _plain(name: str) -> str:
    return folded(name).replace("_", " ")


def _lineage(taxon: _Taxon) -> tuple[str, ...]:
    return tuple(map(_plain, taxon.lineage))


def _lowest(taxon: _Taxon, ranks: list[str]) -> tuple[int, str]:
    level = max(level for level, name in enumerate(taxon.lineage) if name)
    return level, _plain(lineage_name(taxon.lineage, ranks))


def _why(key: Hashable, others: dict[Hashable, list[_Taxon]]) -> str:
    if not key:
        return "no lineage"
    return "several taxa could be meant" if key in others else "not a node of the other study"
