"""The taxa over the samples, for the plots of a pair."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from hubnet._types import Bools, Floats
from hubnet.report import words
from hubnet.report.results import ResultsView
from hubnet.tables.names import MAIN_TABLE


@dataclass(frozen=True)
class Samples:
    ids: list[str]
    groups: list[str]  # of each sample
    values: Floats  # taxa x samples; NaN where a cohort does not measure the taxon
    zeros: Bools  # where the taxon was not seen


def samples_of(results: ResultsView, taxa: list[str]) -> Samples | None:
    """None for a study that was archived without its samples' values."""
    transformed, filtered = (results.frame(f"preparation/{n}") for n in ("transformed", "filtered"))
    if transformed.empty or filtered.empty:
        return None
    sheet = results.frame("preparation/samples")

    def matrix(table: pd.DataFrame) -> Floats:
        # By position, since a sample may be called `taxon`. They are in the order of the sheet.
        rows = pd.Index(table.iloc[:, 0]).get_indexer(taxa)
        return table.iloc[rows, 1:].to_numpy(dtype=float)

    counted = np.array([has_zeros(results, taxon) for taxon in taxa])
    zeros = (matrix(filtered) == 0) & counted[:, None]
    return Samples(list(sheet["sample"]), list(sheet["group"]), matrix(transformed), zeros)


def has_zeros(results: ResultsView, taxon: str) -> bool:
    """In a table that came transformed, 0 is a value like any other."""
    nodes = (group.nodes.get(taxon) for group in results.groups)
    return any(node and node["prevalence"] is not None for node in nodes)


def scale_name(results: ResultsView, taxon: str) -> str:
    if results.settings.design.load and results.taxa[taxon]["table"] == MAIN_TABLE:
        return "logs of absolute abundances"
    return "centred log-ratios" if has_zeros(results, taxon) else "values as given"


def adjusted_for(results: ResultsView) -> str:
    """What the networks allow for, and the plots do not. Empty if nothing."""
    design = results.settings.design
    subject = [design.subject] if results.preparation["within_subject"] else []
    columns = filter(None, [*design.variables, *design.covariates, design.cohort, *subject])
    return words.listed(dict.fromkeys(columns))
