"""Reference databases whose levels are not kingdom to species, known by their upper names.

Position and headers both mislead for these: DADA2, for one, heads any database's levels with
Kingdom to Species.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubnet.io.lineage import PR2_RANKS, from_placed
from hubnet.io.nomenclature import LINNAEAN, agrees, ranks_by_name
from hubnet.io.table import Taxonomy

Names = tuple[str, ...]


class Database(NamedTuple):
    name: str
    ranks: list[str]  # of its levels, in order; none if a level has no fixed rank


NCBI = Database("NCBI's, with superkingdom and kingdom", ["domain", *LINNAEAN, "strain"])
PR2_4 = Database("those of PR2 4", [rank for rank in PR2_RANKS if rank != "subdivision"])
PR2_5 = Database("those of PR2 5", PR2_RANKS)
SILVA = Database("SILVA's eukaryotes", [])

_SILVA_CLADES = {"SAR", "Amorphea", "Holozoa", "Nucletmycea", "Chloroplastida", "Rhodophyceae"}
_PR2_5_SUPERGROUPS = {"TSAR", "Obazoa", "Haptista", "Cryptista", "CRuMs", "Provora"}
_PR2_4_SUPERGROUPS = {"Alveolata", "Stramenopiles", "Rhizaria", "Hacrobia", "Apusozoa"}
_PR2_DIVISIONS = {
    "Opisthokonta": {"Metazoa", "Fungi", "Choanoflagellida", "Mesomycetozoa"},
    "Archaeplastida": {"Chlorophyta", "Streptophyta", "Rhodophyta"},
    "Amoebozoa": {"Lobosa", "Conosa", "Evosea"},
}
_DOMAINS = ("Bacteria", "Archaea", "Eukaryota", "Viruses")
_NO_NAME = re.compile(r".*_none")  # EPI2ME's word for a rank that NCBI leaves out
_NCBI_KINGDOM = re.compile(r"Metazoa|Fungi|Viridiplantae|[A-Z][a-z]+(ati|virae)|.*_none")
_ENDINGS = {"class": ("phyceae", "mycetes"), "order": ("ales",), "family": ("aceae", "idae")}


def database_of(lineages: Collection[Names]) -> Database | None:
    """The database that most of these lineages show, if its levels are its own."""
    telling = [names for names in set(lineages) if any(names[2:])]
    eukaryotes = [names for names in telling if names[0].startswith("Eukaryota")]
    half, depth = len(telling) / 2, max(map(len, telling), default=0)
    if len(eukaryotes) > half:
        silva, pr2 = sum(map(_is_silvas, eukaryotes)), sum(map(_is_pr2s, eukaryotes))
        # Not every clade of either is listed here.
        if silva > max(pr2, len(eukaryotes) / 4):
            return SILVA
        if pr2 > len(eukaryotes) / 4 and depth <= len(PR2_RANKS):
            is_new = depth == len(PR2_RANKS) or any(map(_is_of_pr2_5, eukaryotes))
            return PR2_5 if is_new else PR2_4
    return NCBI if sum(map(_has_a_kingdom, telling)) > half else None


def _is_silvas(names: Names) -> bool:
    """Whether the lineage has the clades under Eukaryota that SILVA alone has."""
    return names[:1] == ("Eukaryota",) and not _SILVA_CLADES.isdisjoint(names[1:3])


def _is_pr2s(names: Names) -> bool:
    supergroup, division = (name.partition(":")[0] for name in names[1:3])  # as in `TSAR:plas`
    return (
        supergroup in _PR2_4_SUPERGROUPS | _PR2_5_SUPERGROUPS
        or division in _PR2_DIVISIONS.get(supergroup, ())
        or any(re.search(r"_X+$", name) for name in names)
    )


def _is_of_pr2_5(names: Names) -> bool:
    # Its new level is mostly a placeholder among the plants and algae.
    return names[1] in _PR2_5_SUPERGROUPS or names[2:4] == ("Chlorophyta", "Chlorophyta_X")


def _has_a_kingdom(names: Names) -> bool:
    if len(names) < 2 or names[0] not in _DOMAINS:
        return False
    if names[1] in ("", names[0]):
        return bool(agrees([names[0], *names[2:]], LINNAEAN))
    return bool(_NCBI_KINGDOM.fullmatch(names[1]))


def with_ranks_of_its_database(taxonomy: Taxonomy, ids: Collection[str]) -> Taxonomy | None:
    """The lineages of `ids` with the ranks that their names show, if those are other ranks."""
    stated = ["kingdom", *taxonomy.ranks[1:]]
    usual = ([*LINNAEAN, "strain"], ["kingdom", *PR2_4.ranks[1:]])
    if not taxonomy.by_position and all(stated != ranks[: len(stated)] for ranks in usual):
        return None  # these headers were chosen with care, or leave levels out
    levels = {key: (taxonomy.levels or taxonomy.lineages)[key] for key in ids}
    distinct = set(levels.values())
    if not (database := database_of(distinct)):
        return None
    assumed = LINNAEAN if taxonomy.by_position else stated
    least = _fitting(distinct, database.ranks) if database.ranks else len(distinct) / 2
    if _fitting(distinct, assumed) > least:
        return None
    if database is SILVA:
        return _as_levels(levels)
    placed = {names: _placed(names, database) for names in distinct}
    found = from_placed({key: placed[names] for key, names in levels.items()})
    if all(_same(taxonomy, found, key) for key in levels):
        return None
    is_whole = taxonomy.by_position and max(map(len, distinct)) in (8, 9)
    notice = f"its lineages are {database.name}, going by the names, and have the ranks "
    return replace(found, notice=notice + ", ".join(found.ranks), guessed=not is_whole)


def misplaced_eukaryotes(taxonomy: Taxonomy, ids: Collection[str]) -> int:
    """How many of these lineages are SILVA's eukaryotes, with no name that confirms a rank."""
    ranks = LINNAEAN if taxonomy.by_position else taxonomy.ranks
    lineages = ((taxonomy.levels or taxonomy.lineages)[key] for key in ids)
    return sum(_is_silvas(names) and not _fitting([names], ranks) for names in lineages)


def _fitting(lineages: Collection[Names], ranks: Sequence[str]) -> int:
    """How many lineages have a name whose ending is that of the rank at its position."""
    return sum(
        any(name.endswith(_ENDINGS.get(rank, ())) for rank, name in zip(ranks, names, strict=False))
        for names in lineages
    )


def _placed(names: Names, database: Database) -> dict[str, str]:
    if database is not NCBI:
        return {rank: name for rank, name in zip(database.ranks, names, strict=False) if name}
    has_kingdom = _has_a_kingdom(names) or names[1:2] == ("",)
    known = ["" if _NO_NAME.fullmatch(name) else name for name in names]
    kingdom = known.pop(1) if has_kingdom else ""
    ranks = [*LINNAEAN, "strain"]
    is_regular = agrees(known, ranks) is not False and len(known) <= len(ranks)
    placed = dict(zip(ranks, known, strict=False)) if is_regular else ranks_by_name(known, {})
    top = placed.get("kingdom", "")
    placed |= {"domain": top, "kingdom": "" if kingdom == top else kingdom}
    return {rank: name for rank, name in placed.items() if name}


def _as_levels(levels: dict[str, Names]) -> Taxonomy:
    depth = max(i + 1 for names in levels.values() for i, name in enumerate(names) if name)
    return Taxonomy(
        [f"level{number + 1}" for number in range(depth)],
        {key: (*names, *[""] * depth)[:depth] for key, names in levels.items()},
        f"its lineages are {SILVA.name}, whose levels are not the ranks: the sixth may be a genus "
        f"or an order of animals. They are called level1 to level{depth}, and summed only if "
        "rank names one",
        guessed=True,
    )


def _same(one: Taxonomy, other: Taxonomy, key: str) -> bool:
    """Whether both place the id's names alike. The highest rank goes by several names."""
    ours, theirs = (
        {pair for pair in list(zip(t.ranks, t.lineages[key], strict=True))[1:] if pair[1]}
        for t in (one, other)
    )
    return ours == theirs
