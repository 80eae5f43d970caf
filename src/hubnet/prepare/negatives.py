"""Negative controls: blanks that are no samples, and the taxa that are commoner in them."""

import math
import re
from itertools import combinations

import numpy as np
import pandas as pd

from hubnet._errors import InputError
from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Floats
from hubnet.config.sections import Settings
from hubnet.io.ids import bare
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.source import Source
from hubnet.prepare.study import Study
from hubnet.prepare.taxa import Taxa

SETTING = "filter.negative_controls"
PICKS = 10_000
_BLANK = re.compile(
    r"(extraction|pcr|kit|reagent|water|control)?blank(control)?|ntc|notemplate(control)?"
    r"|neg(ative)?(pcr|extraction)?(control|ctrl)"
)


def without_controls(
    samples: list[str], metadata: Metadata, settings: Settings, log: Log
) -> list[str]:
    controls = _named(metadata, settings, log)
    if settings.filter.negative_controls and controls.isdisjoint(samples):
        raise InputError(
            f"{SETTING} marks {listing(controls)}, but the table holds none of them. Add their "
            "counts to the table, or remove the setting."
        )
    log.drop("sample", controls.intersection(samples), f"a negative control ({SETTING})")
    return [sample for sample in samples if sample not in controls]


def control_table(
    study: Study,
    parts: list[Taxa],
    sources: list[Source],
    metadata: Metadata,
    settings: Settings,
    log: Log,
) -> pd.DataFrame:
    """Each node in the controls and in the samples. No rows where there are no controls."""
    controls = sorted(_named(metadata, settings, log) or _evident(study, metadata, log))
    tables = []
    for table, (source, part) in enumerate(zip(sources, parts, strict=True)):
        known = [sample for sample in controls if sample in source.columns]
        if known and source.kind != "transformed":
            nodes = {study.taxa[taxon] for taxon in np.flatnonzero(study.table_of == table)}
            names = [name if name in nodes else f"{name} ({source.name})" for name in part.names]
            blank, real = (_shares(source, part, ids) for ids in (known, study.samples))
            if len(blank) < len(known):
                empty = counted(len(known) - len(blank), "negative control")
                log.info(f"{source.file}: {empty} had no reads, and took no part.")
            if len(blank):
                tables.append(_compared(blank, real, settings).assign(taxon=names))
    if not tables:
        return pd.DataFrame({"taxon": [], "commoner": np.zeros(0, bool)})
    return pd.concat(tables).sort_values("taxon", ignore_index=True)


def _named(metadata: Metadata, settings: Settings, log: Log) -> set[str]:
    controls: set[str] = set()
    for name, wanted in sorted(settings.filter.negative_controls.items()):
        column = metadata.find(name, SETTING)
        labels = metadata.labels(column, list(metadata.columns[column]), log, wanted)
        values = metadata.spelt(wanted, set(labels.values()), column, SETTING)
        controls |= {sample for sample, label in labels.items() if label in values}
    return controls


def _evident(study: Study, metadata: Metadata, log: Log) -> set[str]:
    """Those that the sheet calls blanks, and that the study leaves out anyway.

    Others stay samples until the user says otherwise: a trial's untreated arm may bear that name.
    """
    controls: set[str] = set()
    for column, cells in sorted(metadata.columns.items()):
        values = sorted(value for value in set(cells.values()) if _BLANK.fullmatch(bare(value)))
        marked = {sample for sample, value in cells.items() if value in values}
        if used := marked.intersection(study.samples):
            log.warn(
                f"{metadata.name}, column {quoted(column)}, calls {counted(len(used), 'sample')} "
                f"of the analysis {listing(values)}. If they are blanks, set {SETTING}: "
                f"{{{column}: [{', '.join(values)}]}}."
            )
        elif marked:
            log.info(f"Took {listing(values)} in column {quoted(column)} for negative controls.")
            controls |= marked
    return controls


def _shares(source: Source, part: Taxa, samples: list[str]) -> np.ndarray:
    """Samples x taxa, without the samples that are empty."""
    values = source.table.values[:, [source.columns[sample] for sample in samples]]
    row_of = {feature: row for row, feature in enumerate(source.table.features)}
    summed = [values[[row_of[name] for name in ids]].sum(axis=0) for ids in part.features]
    totals = values.sum(axis=0)
    return np.transpose(summed)[totals > 0] / totals[totals > 0, None]


def rank_test(blank: Floats, real: Floats, rng: np.random.Generator) -> Floats:
    """Each taxon's one-sided Mann-Whitney P, from the ways to pick the blanks among all samples.

    Zeros tie, so it sees a higher prevalence too. With a few blanks and many zeros the normal
    approximation is far too small, and SciPy's exact method does not allow for ties.
    """
    from scipy.stats import rankdata  # slow to import, and few studies have controls

    ranks, count = rankdata(np.vstack([blank, real]), axis=0), len(blank)
    if math.comb(len(ranks), count) <= PICKS:
        picks = [list(pick) for pick in combinations(range(len(ranks)), count)]
    else:
        picks = [list(range(count))]
        picks += (rng.choice(len(ranks), count, replace=False).tolist() for _ in range(PICKS - 1))
    observed = ranks[:count].sum(axis=0)
    reached = sum(ranks[pick].sum(axis=0) >= observed for pick in picks)
    return np.divide(reached, len(picks))


def _compared(blank: Floats, real: Floats, settings: Settings) -> pd.DataFrame:
    if settings.defaults > 2:
        p_values = rank_test(blank, real, stream(settings.seed, "negative controls"))
    else:
        from scipy.stats import mannwhitneyu

        p_values = mannwhitneyu(blank, real, alternative="greater", method="asymptotic").pvalue
    return pd.DataFrame(
        {
            "controls": len(blank),
            "control_prevalence": (blank > 0).mean(axis=0),
            "prevalence": (real > 0).mean(axis=0),
            "control_share": blank.mean(axis=0),
            "sample_share": real.mean(axis=0),
            "p_value": p_values,
            "commoner": p_values <= LEVEL,
        }
    )
