"""What a replication found, and how, in words."""

from collections.abc import Iterator, Mapping

import pandas as pd

from hubnet._level import LEVEL
from hubnet.io.log import counted
from hubnet.prepare.samples import ONLY_GROUP
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.tables.frames import Row, records


def pair_name(pair: Row) -> str:
    if pair["group_a"] == pair["group_b"] == ONLY_GROUP:
        return "A in B"
    return f"{pair['group_a']} (A) in {pair['group_b']} (B)"


def sentences(tables: Mapping[str, pd.DataFrame]) -> Iterator[str]:
    for pair in records(tables["replication"]):
        hubs = [hub for hub in records(tables["hubs"]) if pair_name(hub) == pair_name(pair)]
        yield f"{pair_name(pair)}: {' '.join([*_edges(pair), *_hubs(pair, hubs)])}"
    taxa = tables["taxa"]
    unmatched = taxa[taxa.matched_by.isna()]
    text = f"Taxa matched: {len(taxa) - len(unmatched):,}."
    for study, names in (("A", unmatched.taxon_a.dropna()), ("B", unmatched.taxon_b.dropna())):
        text += f" Only in {study}: {words.listed(names, 4)}." if len(names) else ""
    yield text + " The table of taxa gives the reasons." * bool(len(unmatched))


def _edges(pair: Row) -> Iterator[str]:
    if not pair["edges"]:
        yield f"A has no stable edge among the shared taxa ({pair['taxa']:,})."
        return
    more = "more" if pair["p_value"] <= LEVEL else "not clearly more"
    yield (
        f"{pair['replicated']:,} of {counted(pair['edges'], 'stable edge')} among "
        f"{pair['taxa']:,} shared taxa found again, {more} than the {pair['expected']:.1f} "
        f"expected by chance (P = {words.p_value(pair['p_value'])}). Counting its unstable edges "
        f"too, B has {pair['fitted_again']:,} of them, and {pair['opposite_sign']:,} with the "
        "opposite sign."
    )
    if pair["modules"]:
        more = "more" if pair["modules_p"] <= LEVEL else "not clearly more"
        yield (
            f"B has {more} edges inside A's modules than by chance (P = "
            f"{words.p_value(pair['modules_p'])}); {pair['modules_again']} of {pair['modules']} "
            "modules pass on their own."
        )


def _hubs(pair: Row, hubs: list[Row]) -> Iterator[str]:
    if pair["hubs"]:
        ranks = [
            f"{hub['taxon']} " + (f"ranks {hub['rank_b']}" if hub["degree_b"] else "has no edge")
            for hub in hubs
            if hub["taxon_b"]
        ]
        yield f"Hubs found again: {pair['hubs_again']} of {pair['hubs']}."
        yield f"By degree in B, {words.listed(ranks, 5)}."
    if lacking := [hub["taxon"] for hub in hubs if not hub["taxon_b"]]:
        yield f"Hubs that B lacks, and cannot test: {words.listed(lacking, 5)}."


def methods(rewirings: int) -> str:
    return (
        "The two studies were analysed separately and compared on the taxa that they shared, "
        "matched by lineage or, without lineages, by name. A stable edge counted as replicated if "
        "it was stable in the second study with the same sign. The chance level came from "
        f"{rewirings} rewirings of the second network ({cite('rewiring')}) that kept each taxon's "
        "numbers of positive and of negative edges. A module counted as found again if the second "
        "network had more edges inside it than the rewired ones (Holm-adjusted P of at most "
        f"{LEVEL})."
    )
