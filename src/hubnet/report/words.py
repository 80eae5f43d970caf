"""Numbers, lists and the names of things, as the report and the figures write them."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable

from hubnet._level import LEVEL
from hubnet._words import listed as listed
from hubnet.config.sections import Settings
from hubnet.io.log import counted
from hubnet.report.results import ResultsView

PAIR_DASH = "\N{EN DASH}"
_LATIN_NAME = re.compile(r"[A-Z][a-z]+(_[A-Z])?( [a-z]+(_[A-Z])?)?")


def length(text: str) -> int:
    """In words."""
    return len(text.split())


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def number(value: float | None) -> str:
    if value is None:
        return "\N{EN DASH}"
    text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value + 0.0:.3g}"
    return text.replace("-", "\N{MINUS SIGN}")


def percent(share: float | None) -> str:
    """A measured share, to two digits."""
    if share is None:
        return number(None)
    text = f"{100 * share:.2g}%" if 0.0001 <= abs(share) < 0.0995 else f"{share:z.0%}"
    return text.replace("-", "\N{MINUS SIGN}")


def exact_percent(share: float) -> str:
    """A setting, which must not be rounded."""
    return f"{100 * share:.6g}%"


def p_value(p: float | None) -> str:
    """Two digits, and more where rounding would hide which side of the level it is on."""
    if p is None:
        return number(None)
    if p >= 0.995:
        return "1"
    if 0 < p < 1e-6:
        return f"{p:.1e}".replace("e-0", "e-").replace("-", "\N{MINUS SIGN}")
    digits = max(2, 1 - math.floor(math.log10(float(f"{p:.2g}")))) if p else 2
    while p != LEVEL and round(p, digits) == LEVEL:
        digits += 1
    return f"{p:.{digits}f}"


def hub_rule(settings: Settings) -> str:
    """Completes `A hub is a taxon ...`."""
    hubs = settings.hubs
    if hubs.rule == "test":
        return f"with more edges than chance would give (adjusted P at most {hubs.level:g})"
    if hubs.rule == "two-means":
        return "in the upper of two clusters (two-means) of the degrees in the stable network"
    share = exact_percent(hubs.share)
    return f"joined to more than {share} of the other taxa in the stable network"


def stable_rule(settings: Settings) -> str:
    """Completes `The stable network holds ...`."""
    bootstrap = settings.bootstrap
    return (
        f"the fitted edges found again in at least {exact_percent(bootstrap.threshold)} of "
        f"{counted(bootstrap.replicates, 'bootstrap replicate')}"
    )


def span(values: Iterable[float], show: Callable[[float], str] = number) -> str:
    """`3`, or `3 to 8`."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys((show(ordered[0]), show(ordered[-1]))))


def pair(results: ResultsView, source: str, target: str) -> str:
    """Two taxa, written so that the report links them to their card."""
    return PAIR_DASH.join(map(results.label, (source, target)))


def features(results: ResultsView) -> str:
    """`80 taxa at genus level and 12 features of metabolites`."""
    counts, rank = Counter(map(results.table_of, results.taxa)), results.preparation["rank"]
    first, *further = results.table_names
    taxa = counted(counts[first], "taxon", "taxa") + f" at {rank} level" * (rank != "none")
    taxa += " in absolute abundances" * bool(results.settings.design.load)
    return listed([taxa, *(f"{counted(counts[name], 'feature')} of {name}" for name in further)])


def scale(results: ResultsView) -> str:
    """What the first table's taxa are analysed as."""
    return "log absolute abundances" if results.settings.design.load else "log-ratios"


def is_italic(results: ResultsView, taxon: str) -> bool:
    """Whether the label is the name of a genus or species, which journals set in italics."""
    genus, label = results.taxa[taxon].get("genus"), results.label(taxon)
    return bool(genus and label.startswith(genus) and _LATIN_NAME.fullmatch(label))
