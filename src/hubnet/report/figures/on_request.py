"""One figure, drawn with the options of one call."""

import io
import warnings
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from typing import Any

from matplotlib.figure import Figure

from hubnet._errors import InputError
from hubnet.config.parsing import from_mapping
from hubnet.report.figures import drawing_named, lay_out, styled
from hubnet.report.figures.neighbours import neighbours
from hubnet.report.figures.pair import pair
from hubnet.report.figures.style import Drawing, full_width
from hubnet.report.requests import check_palette, checked_support, taxa_called
from hubnet.report.results import ResultsView

# The figures of single taxa, and the options that name those.
_OF_TAXA: dict[str, tuple[Callable[..., Drawing], tuple[str, ...]]] = {
    "pair": (pair, ("source", "target")),
    "neighbours": (neighbours, ("taxon",)),
}
_NOTEBOOK_DPI = 150


def requested_figure(stored: ResultsView, name: str, options: Mapping[str, Any]) -> Figure:
    if close := [other for other in get_close_matches(name, _OF_TAXA, 1, 0.8) if other != name]:
        raise InputError(f"There is no figure {name!r}. Did you mean {close[0]!r}?")
    draw, needed = _OF_TAXA.get(name, (None, ()))
    known = [*needed, "support", *stored.settings.figures.as_config()]
    if unknown := [key for key in options if key not in known]:
        close = get_close_matches(unknown[0], known, 1)
        hint = f"Did you mean `{close[0]}`?" if close else f"It takes {', '.join(known)}."
        raise InputError(f"The figure {name!r} has no option `{unknown[0]}`. {hint}")
    if absent := [key for key in needed if key not in options]:
        example = ", ".join(f'{key}="..."' for key in needed)
        raise InputError(f'The figure {name!r} needs `{absent[0]}`: figure("{name}", {example}).')
    taxa = [_taxon(stored, key, options[key]) for key in needed]
    results = _with_options(stored, {key: options[key] for key in options if key not in needed})
    with styled(results):
        drawing = draw(results, *taxa) if draw else drawing_named(results, name, list(_OF_TAXA))
        # A lone chart is otherwise kept narrower than the page.
        if "width" in options and drawing.figure.get_layout_engine():
            drawing.figure.set_figwidth(full_width() / 72)
        lay_out(drawing.figure)
    if results.least_support is not None and not drawing.follows_support:
        warnings.warn(f"`support` has no effect on the figure {name!r}.", stacklevel=3)
    # A notebook shows a figure that pyplot has not made only if it has this method.
    drawing.figure._repr_png_ = partial(_png, drawing.figure)  # type: ignore[attr-defined]
    return drawing.figure


def _with_options(stored: ResultsView, options: dict[str, Any]) -> ResultsView:
    results = copy(stored)
    if (support := options.pop("support", None)) is not None:
        results.least_support = checked_support(support)
    typed = from_mapping({"figures": options}, "figure()")["figures"]
    # A palette of this call replaces the study's, and is not merged with it.
    figures = stored.settings.figures.changed(**dict.fromkeys(typed)).changed(**typed)
    results.settings = replace(stored.settings, figures=figures)
    if "palette" in typed:
        lineages = {row[rank] for row in results.taxa.values() for rank in results.ranks}
        check_palette(figures, {*lineages, *results.table_names})
    return results


def _taxon(results: ResultsView, key: str, name: object) -> str:
    if name in list(results.taxa):
        return str(name)
    for row in results.table("preparation/dropped").where(what="taxon", id=name):
        raise InputError(f"{key}: {name} was left out of the study: {row['reason']}.")
    labels = {taxon: row["label"] for taxon, row in results.taxa.items()}
    found = taxa_called(str(name), labels, key, "results.nodes lists the taxa.")
    if len(found) > 1:
        raise InputError(f"{key}: several taxa are called {name!r}. Name one: {', '.join(found)}.")
    return found[0]


def _png(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=_NOTEBOOK_DPI)
    return file.getvalue()
