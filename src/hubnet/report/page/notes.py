"""What the cards hold, as the page's scripts need it: remarks, numbers and the samples' values."""

import base64
import re
from collections.abc import Collection, Mapping

import numpy as np

from hubnet.report import words
from hubnet.report.cards import Facts, Remark
from hubnet.report.page.tables import kind_of
from hubnet.report.results import ResultsView, Row
from hubnet.report.samples import adjusted_for, has_zeros, samples_of, scale_name
from hubnet.tables.frames import records

# These keep the page small enough to send. A value takes about a byte, and a row about fifteen.
MOST_VALUES = 3_000_000
MOST_ROWS = 100_000
_LEVELS = 126  # about one a pixel. The next stands for a missing value, and 128 more for a zero.
_SIGNED = re.compile(r"(partial_)?correlation(_.*)?|low|high|within|between|coefficient|difference")
_CUT = "not on this page; see tables.xlsx"


def remark(remark: Remark, results: ResultsView, index: Mapping[str, int]) -> Row:
    names = [group.name for group in results.groups]
    return {
        "taxa": [index[taxon] for taxon in remark.taxa],
        "text": remark.text,
        "group": None if remark.group is None else names.index(remark.group),
        "caution": remark.caution,
        "naming": [index[taxon] for taxon in remark.naming],
        "asPairs": remark.as_pairs,
        "samples": list(remark.samples),
    }


def facts(facts: Facts, results: ResultsView, index: Mapping[str, int]) -> Row:
    about = ["taxon"] if "taxon" in facts.rows else ["source", "target"]
    named = re.findall(r"\{(\w+)\}", " ".join([*facts.lines, *facts.lines.values()]))
    kept = [key for key in dict.fromkeys([*about, "group", *named]) if key in facts.rows]
    rows = records(facts.rows[kept][:MOST_ROWS])
    numbers = {group.name: place for place, group in enumerate(results.groups)}
    otherwise = facts.otherwise
    if otherwise and len(facts.rows) > MOST_ROWS:
        otherwise = otherwise[0], _CUT
    return {
        "title": facts.title,
        "about": [[index[row[key]] for row in rows] for key in about],
        "group": None if facts.title else [numbers[row["group"]] for row in rows],
        "columns": {
            key: _column(key, [row[key] for row in rows], index)
            for key in kept
            if key in named and any(row[key] is not None for row in rows)
        },
        "lines": list(facts.lines.items()),
        "otherwise": otherwise,
    }


def _column(key: str, values: list, index: Mapping[str, int]) -> Row:
    kind = kind_of(key, values)
    if kind == "taxon":
        return {"kind": kind, "values": [value and index[value] for value in values]}
    if kind in ("number", "count") and _SIGNED.fullmatch(key):
        kind = "signed"
    digits = {"signed": ".2f", "number": ".4g", "p": ".4g", "percent": ".3f"}.get(kind)
    if digits:
        values = [None if value is None else float(f"{value:{digits}}") for value in values]
    return {"kind": kind, "values": values}


def samples(results: ResultsView, ringed: Collection[str]) -> Row:
    """Very many are thinned, but the `ringed` ones stay."""
    if not results.settings.figures.samples_in_report:
        why = "The samples' values were left out of this report (figures.samples_in_report)."
        return {"samples": None, "whyNoSamples": why}
    taxa = list(results.taxa)
    if not (found := samples_of(results, taxa)):
        return {"samples": None, "whyNoSamples": "This study was stored without its samples."}
    numbers = {group.name: place for place, group in enumerate(results.groups)}
    groups = np.array([numbers[name] for name in found.groups])
    step = -(-found.values.size // MOST_VALUES)
    shown = np.concatenate([np.flatnonzero(groups == place)[::step] for place in numbers.values()])
    shown = np.union1d(shown, np.flatnonzero([name in ringed for name in found.ids]))
    values = found.values[:, shown]
    low, high = (np.nan_to_num(end.reduce(values, axis=1)) for end in (np.fmin, np.fmax))
    shares = (values - low[:, None]) / np.where(high > low, high - low, 1)[:, None]
    levels = np.nan_to_num(np.rint(_LEVELS * shares), nan=_LEVELS + 1)
    packed = (levels + 128 * found.zeros[:, shown]).astype(np.uint8)
    counted = any(has_zeros(results, taxon) for taxon in taxa)
    about = f", not adjusted for {adjusted}" if (adjusted := adjusted_for(results)) else ""
    if step > 1:
        about += f"; {words.number(len(shown))} of the {words.number(len(groups))} samples"
    return {
        "samples": {
            "id": [found.ids[sample] for sample in shown],
            "group": groups[shown].tolist(),
            "bytes": [base64.b64encode(row.tobytes()).decode() for row in packed],
            "low": low.round(4).tolist(),
            "high": high.round(4).tolist(),
            "hasZeros": counted,
            "scale": [scale_name(results, taxon) for taxon in taxa],
            "about": f"{about}.",
        }
    }
