"""Lineages in the styles of Greengenes, SILVA, GTDB, UNITE, RDP, SINTAX, mothur and MetaPhlAn."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import dropwhile

from hubnet.io.ids import bare, narrow, tidy
from hubnet.io.log import counted, quoted
from hubnet.io.nomenclature import COMMON_PHYLA, LINNAEAN, agrees, ranks_by_name
from hubnet.io.table import Taxonomy

RANKS = [
    *("domain", "superkingdom", "kingdom", "supergroup", "division", "subdivision", "phylum"),
    *("subphylum", "class", "subclass", "order", "suborder", "family", "subfamily", "genus"),
    *("species", "subspecies", "strain"),
]
BY_LETTER = dict(zip("dkpcofgst", ["domain", *LINNAEAN, "strain"], strict=True))
PR2_RANKS = ["domain", "supergroup", "division", "subdivision", *LINNAEAN[2:]]

_ROOTS = ("root", "cellular organisms", "cellular_organisms")
_QUOTES = "\"' \u201c\u201d"
_PREFIX = re.compile(rf"(?:(sk|[a-z]|{'|'.join(RANKS)})(?:__|:)|D_\d+__|__)", re.IGNORECASE)
_CONFIDENCE = re.compile(r"\((\d+(\.\d+)?|[01],\d+)\)$")
_UNKNOWN = re.compile(
    r"|na|n/a|<na>|nan|null|-|\?|no blast hit|no_hit|(.*[_ ])?unclassified"
    r"|(unclassified|unassigned|unknown|unidentified)([_ ].*)?|un_[a-z]_.*",
    re.IGNORECASE,
)


def rank_named(header: str) -> str | None:
    """The rank that a column's header names: `Genus`, `tax.genus`, `Rank6`, `taxonomy6`."""
    name = bare(header)
    if numbered := re.fullmatch(r"(?:rank|ta|taxonomy|level)([1-7])", name):
        return LINNAEAN[int(numbered[1]) - 1]
    name = re.sub("^tax(onomy)?", "", name)
    return name if name in RANKS else None


def is_lineage(text: str) -> bool:
    return ";" in text or bool(re.match(r"(sk|[dkpcofgs])__|D_0__|[dk]:\w", text))


def split(text: str) -> list[str]:
    """A lineage's parts, prefixes and all."""
    text = text.strip()
    if text.isalnum():
        return [text]
    if re.fullmatch(r"""\[["'].*["']]""", text):
        text = re.sub(r"""["'], ?["']""", ";", text[2:-2])  # a list, as pandas and JSON write it
    if text.startswith(tuple(_QUOTES)):
        text = text.strip(_QUOTES)
    # With R's dots in place of the separator, only the prefixes mark the parts.
    separators = [";", r"\|", r",\s*(?=[a-z](?:__|:))", r"\.(?=[a-z]?__)"]
    if text.startswith(("k__", "d__")):
        separators.append(r"\s+(?=[a-z]__)")
    separator = next((pattern for pattern in separators if re.search(pattern, text)), ";")
    parts = [part.strip() for part in re.split(separator, text.rstrip(";"))]
    if re.match(r"[dk]_[A-Z]", text):
        return [re.sub(r"^([a-z])_(?!_)", r"\1__", part) for part in parts]
    return parts


def rank_of(part: str) -> str | None:
    """The rank that a part's prefix gives."""
    prefix = _PREFIX.match(part.lstrip(_QUOTES))
    letter = (prefix[1] or "").lower() if prefix else ""
    return "domain" if letter == "sk" else letter if letter in RANKS else BY_LETTER.get(letter)


def name_of(part: str) -> str:
    """A taxon's name without prefix or confidence; empty if it only says `unknown`."""
    name = _CONFIDENCE.sub("", tidy(part).strip(_QUOTES)).strip(_QUOTES)
    prefix = _PREFIX.match(name)
    name = name[prefix.end() :].strip(' "') if prefix else name
    return "" if _UNKNOWN.fullmatch(narrow(name)) else name


def from_parts(lineages: Mapping[str, Sequence[str]]) -> Taxonomy:
    """Place each part by its prefix or else by its position, unless the names speak against it."""
    distinct = {_without_root(parts) for parts in lineages.values()}
    by_position = _positional_ranks(distinct)
    placed, moved, deep, confirmed = {}, [], [], False
    for parts in distinct:
        names, ranks = list(map(name_of, parts)), list(map(rank_of, parts))
        if _is_prefixed(parts):
            placed[parts] = _by_rank(ranks, names)
            continue
        # SILVA numbers its levels, and PR2's are its own.
        fixed = "supergroup" in by_position or any(part.startswith("D_0__") for part in parts[:1])
        fits = True if fixed else agrees(names, by_position)
        confirmed |= bool(fits)
        if fits is False:
            placed[parts] = ranks_by_name(names, {})
            if by_position[0] == "phylum" and not {"kingdom", "phylum"} & placed[parts].keys():
                placed[parts] |= _by_rank(["phylum"], names)
            moved.append(parts)
        else:
            placed[parts] = _by_rank(by_position, names)
            deep += [parts] * any(names[len(LINNAEAN) :])
    taxonomy = from_placed({key: placed[_without_root(parts)] for key, parts in lineages.items()})
    if not any(map(_is_prefixed, distinct)):
        plain = {parts: tuple(map(name_of, parts)) for parts in distinct}
        levels = {key: plain[_without_root(parts)] for key, parts in lineages.items()}
        taxonomy = replace(taxonomy, by_position=True, levels=levels)
    if moved:
        notice = (
            f"{counted(len(moved), 'lineage')} with clades or without some ranks, such as "
            f"{quoted(';'.join(min(moved)))}, got their ranks from the names' endings"
        )
        return replace(taxonomy, notice=notice, guessed=True)
    if deep:
        notice = f"lineages of more than seven levels were read as {', '.join(by_position)}"
        return replace(taxonomy, notice=notice, guessed=not confirmed)
    return taxonomy


def from_stated(lineages: Mapping[str, tuple[Sequence[str], Sequence[str]]]) -> Taxonomy:
    """From each id's ranks and names. Clades, and ranks that are not in RANKS, are left out."""
    return from_placed(
        {
            key: _by_rank([rank_named(rank) for rank in ranks], list(map(name_of, parts)))
            for key, (ranks, parts) in lineages.items()
        }
    )


def from_placed(placed: Mapping[str, Mapping[str, str]]) -> Taxonomy:
    """From each id's names by rank."""
    used = {rank for names in placed.values() for rank in names}
    ranks = [rank for rank in RANKS if rank in used]
    return Taxonomy(
        ranks, {key: tuple(names.get(rank, "") for rank in ranks) for key, names in placed.items()}
    )


def from_columns(ids: Sequence[str], columns: Mapping[str, Sequence[str]]) -> Taxonomy:
    """From one column of names per rank."""
    ranks = list(columns)
    if set(ranks) <= set(RANKS):
        ranks.sort(key=RANKS.index)
    names = {cell: name_of(cell) for column in columns.values() for cell in set(column)}
    rows = zip(*(map(names.__getitem__, columns[rank]) for rank in ranks), strict=True)
    return Taxonomy(ranks, dict(zip(ids, rows, strict=True)))


def _without_root(parts: Sequence[str]) -> tuple[str, ...]:
    return tuple(dropwhile(lambda part: name_of(part).casefold() in _ROOTS, parts))


def _positional_ranks(lineages: set[tuple[str, ...]]) -> list[str]:
    plain = [parts for parts in lineages if parts and not _is_prefixed(parts)]
    # PR2 gives every lineage eight or nine levels, and so has its genus further down.
    depth = max(map(len, plain), default=0)
    tops = {name_of(parts[0]) for parts in plain if len(parts) == depth}
    if depth in (8, 9) and "Eukaryota" in tops and not any("D_0__" in p[0] for p in plain):
        return [rank for rank in PR2_RANKS if depth == 9 or rank != "subdivision"]
    firsts = {name_of(parts[0]) for parts in plain if len(parts) > 1}
    from_phylum = bool(firsts & COMMON_PHYLA) and "Bacteria" not in firsts
    return [*LINNAEAN[from_phylum:], "strain"]


def _is_prefixed(parts: tuple[str, ...]) -> bool:
    """A lone prefix further down, as in a genus filled in as `f__Family`, does not count."""
    ranks = list(map(rank_of, parts))
    return any(ranks[:2]) or sum(map(bool, ranks)) > len(ranks) / 2


def _by_rank(ranks: Sequence[str | None], names: Sequence[str]) -> dict[str, str]:
    return {rank: name for rank, name in zip(ranks, names, strict=False) if rank and name}
