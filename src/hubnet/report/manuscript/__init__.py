"""The methods of a manuscript, written from the settings and data of one study."""

from collections.abc import Mapping
from itertools import chain

from hubnet.report import words
from hubnet.report.manuscript import data
from hubnet.report.manuscript.references import cite, cited_in
from hubnet.report.results import ResultsView

MOST_WORDS = 250
_AUDIT = "its documentation (docs/methods.md)"


def short(results: ResultsView, versions: Mapping[str, str]) -> list[str]:
    """One paragraph. The last analyses give way where they would make it too long."""
    start = [*data.short(results), f"We used {_hubnet(results, versions)}."]
    parts = list(filter(None, map(" ".join, results.collect("short_methods"))))
    for kept in range(len(parts), 0, -1):
        rest = "Details" if kept == len(parts) else "Details and further analyses"
        end = f"{rest} are in the supplementary methods."
        text = " ".join(filter(None, [*start, *parts[:kept], _own(results), end]))
        if words.length(text) <= MOST_WORDS:
            break
    return [text]


def full(results: ResultsView, versions: Mapping[str, str]) -> list[str]:
    """A paragraph for the data, one for each analysis, and one for the software."""
    libraries = [
        _release("NumPy", versions),
        f"{_release('igraph', versions)} ({cite('igraph')})",
    ]
    if "snakemake" in versions:
        libraries.insert(0, f"{_release('Snakemake', versions)} ({cite('snakemake')})")
    software = [
        f"The analysis used {_hubnet(results, versions)}, with {words.listed(libraries)}.",
        "Every estimator was hubnet's own implementation, not its authors' program.",
        _own(results) or f"The formulas are in {_AUDIT}.",
    ]
    paragraphs, seen = [], {""}
    for part in (data.full(results), *results.collect("full_methods"), software):
        # Two analyses may fit the same method, whose settings are then told once.
        new = [sentence for sentence in part if sentence not in seen]
        seen.update(new)
        paragraphs += [" ".join(new)] * bool(new)
    return paragraphs


def with_references(paragraphs: list[str]) -> str:
    return "\n\n".join([*paragraphs, "References", *cited_in(" ".join(paragraphs))]) + "\n"


def _own(results: ResultsView) -> str:
    own = [*data.own(results), *chain(*results.collect("own_methods"))]
    if not own:
        return ""
    return f"hubnet adds its own {words.listed(own)}, all set out and validated in {_AUDIT}."


def _hubnet(results: ResultsView, versions: Mapping[str, str]) -> str:
    return f"{_release('hubnet', versions)} (random seed {results.settings.seed})"


def _release(name: str, versions: Mapping[str, str]) -> str:
    return f"{name} {versions.get(name.lower(), '')}".strip()
