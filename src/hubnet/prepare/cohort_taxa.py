"""One list of taxa for cohorts whose tables come from different pipelines."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations

import pandas as pd

from hubnet._errors import InputError
from hubnet.io.lineage import RANKS, is_lineage
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.io.table import Taxonomy
from hubnet.prepare.matching import match_taxa, matched_by_number
from hubnet.prepare.names import lineage_names, numbered
from hubnet.prepare.taxa import Taxa
from hubnet.tables.frames import Row

_MUCH = 0.1  # a share of a cohort's total that deserves a warning if it is not matched


@dataclass
class JointTaxon:
    names: dict[str, str]  # by cohort
    lineage: dict[str, str]  # by rank, from the first cohort that has one
    matched_by: dict[str, str]  # by cohort
    name: str = ""


def joint_taxa(parts: dict[str, Taxa], log: Log) -> list[JointTaxon]:
    """Sorted by name. Each cohort in turn is matched with those before it."""
    _check_ranks(parts)
    joint: list[JointTaxon] = []
    home: dict[tuple[str, str], JointTaxon] = {}
    for number, (cohort, part) in enumerate(parts.items()):
        for earlier in list(parts)[:number]:
            matches = _matches(parts[earlier], part)
            _warn_of_numbers(matches, earlier, cohort, log)
            for theirs, ours, rule, _ in matches.itertuples(index=False):
                taxon = home[earlier, theirs]
                if (cohort, ours) not in home and cohort not in taxon.names:
                    home[cohort, ours], taxon.names[cohort] = taxon, ours
                    taxon.matched_by = {earlier: rule, cohort: rule} | taxon.matched_by
        for name, lineage in zip(part.names, part.lineages, strict=True):
            if (cohort, name) not in home:
                joint.append(home.setdefault((cohort, name), JointTaxon({cohort: name}, {}, {})))
            taxon = home[cohort, name]
            taxon.lineage = taxon.lineage or dict(zip(part.ranks, lineage, strict=True))
    _name(joint)
    _tell_of_unmatched(parts, home, log)
    return sorted(joint, key=lambda taxon: taxon.name)


def joint_taxonomy(joint: list[JointTaxon]) -> Taxonomy | None:
    """A taxon that is known by its name alone has that name at the lowest rank."""
    ranks = [rank for rank in RANKS if any(rank in taxon.lineage for taxon in joint)]
    if not ranks:
        return None
    known = {taxon.name: taxon.lineage or {ranks[-1]: taxon.name} for taxon in joint}
    return Taxonomy(ranks, {n: tuple(own.get(r, "") for r in ranks) for n, own in known.items()})


def match_rows(joint: list[JointTaxon]) -> list[Row]:
    return [
        {
            "taxon": taxon.name,
            "cohort": cohort,
            "name": name,
            "cohorts": len(taxon.names),
            "matched_by": taxon.matched_by.get(cohort),
        }
        for taxon in joint
        for cohort, name in taxon.names.items()
    ]


def _matches(first: Taxa, second: Taxa) -> pd.DataFrame:
    """The matched rows of `match_taxa`."""
    sides = {"taxon_a": first, "taxon_b": second}
    by_name = not (first.ranks and second.ranks)
    names = {side: _short_names(part) if by_name else part.names for side, part in sides.items()}
    tables = (
        pd.DataFrame(part.lineages, columns=part.ranks).assign(taxon=names[side])
        for side, part in sides.items()
    )
    matches = match_taxa(*tables).dropna(subset="matched_by")
    ids = {side: dict(zip(names[side], part.names, strict=True)) for side, part in sides.items()}
    return matches.assign(**{side: matches[side].map(ids[side]) for side in sides})


def _short_names(part: Taxa) -> list[str]:
    """An id that is a whole lineage stands for its last name, which other tables may have alone."""
    if not part.ranks:
        return part.names
    both = zip(part.names, lineage_names(part.lineages, part.ranks), strict=True)
    return numbered([short if is_lineage(name) else name for name, short in both])


def _check_ranks(parts: dict[str, Taxa]) -> None:
    known = {cohort: [rank for rank in RANKS if rank in p.ranks] for cohort, p in parts.items()}
    lowest = {cohort: ranks[-1] for cohort, ranks in known.items() if ranks}
    for (first, ours), (second, theirs) in combinations(lowest.items(), 2):
        if ours != theirs:
            raise InputError(
                f"The taxa of the cohort {quoted(first)} go down to {ours} and those of "
                f"{quoted(second)} to {theirs}, so they cannot be matched. "
                f"Set rank: {min(lowest.values(), key=RANKS.index)}."
            )


def _name(joint: list[JointTaxon]) -> None:
    """As the first cohort does. Namesakes that did not match get that cohort's name too."""
    firsts = [next(iter(taxon.names.items())) for taxon in joint]
    times = Counter(name for _, name in firsts)
    names = [name if times[name] == 1 else f"{name} ({cohort})" for cohort, name in firsts]
    for taxon, name in zip(joint, numbered(names), strict=True):
        taxon.name = name


def _warn_of_numbers(matches: pd.DataFrame, first: str, second: str, log: Log) -> None:
    if count := matched_by_number(matches):
        log.warn(
            f"Serial numbers, such as OTU1, served to match {counted(count, 'taxon', 'taxa')} of "
            f"the cohorts {listing([first, second])}. That is right only if one pipeline numbered "
            "both at once. Otherwise give each a taxonomy, and set rank: genus."
        )


def _tell_of_unmatched(
    parts: dict[str, Taxa], home: dict[tuple[str, str], JointTaxon], log: Log
) -> None:
    for cohort, part in parts.items():
        totals = dict(zip(part.names, abs(part.values).sum(axis=1), strict=True))
        alone = [name for name in part.names if len(home[cohort, name].names) == 1 and totals[name]]
        if alone:
            share = sum(totals[name] for name in alone) / sum(totals.values())
            largest = sorted(alone, key=lambda name: -totals[name])[:3]
            (log.warn if share >= _MUCH else log.info)(
                f"{counted(len(alone), 'taxon', 'taxa')} of the cohort {quoted(cohort)} "
                f"({share:.1%} of its total) matched none of another cohort, above all "
                f"{listing(largest)}. preparation/matched_taxa.tsv lists every match."
            )
