"""The study's figures, with their captions. An analysis lists its own in FIGURES."""

import io
import logging
import warnings
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeAlias

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.text import Text

from hubnet._errors import InputError
from hubnet.report.figures.fonts import font_settings, slimmed, without_slim_fonts
from hubnet.report.figures.style import STYLE, Drawing, Style
from hubnet.report.parallel import in_parallel
from hubnet.report.results import ResultsView, Row
from hubnet.tables.frames import as_files, frame

Kind: TypeAlias = Callable[[ResultsView], Iterator[Drawing]]
Finished: TypeAlias = list[tuple[Row, dict[str, bytes]]]  # each figure's caption and files


def kinds(results: ResultsView) -> list[Kind]:
    return [kind for listed in results.provided("figures", "FIGURES") for kind in listed]


def drawings(results: ResultsView) -> Iterator[Drawing]:
    for kind in kinds(results):
        yield from kind(results)


def drawn(results: ResultsView, cores: int = 1) -> dict[str, bytes]:
    """The files of figures/, by their paths."""
    with styled(results, slim="pdf" in results.settings.figures.formats) as missing:
        finished = in_parallel(
            [partial(_finished, k, results, missing) for k in kinds(results)], cores
        )
    captions = [caption for kind in finished for caption, _ in kind]
    for notice in sorted({row["notice"] for row in captions} - {""}):
        logging.getLogger("hubnet").warning(notice)
    files = {name: file for kind in finished for _, own in kind for name, file in own.items()}
    return files | as_files({"figures/captions": frame(captions)})


def _finished(kind: Kind, results: ResultsView, missing: set[str]) -> Finished:
    formats = results.settings.figures.formats
    scale = " The study is of absolute abundances." * bool(results.settings.design.load)
    return [
        (
            {"figure": drawing.name, "title": drawing.title, "caption": drawing.caption + scale}
            | {"notice": _font_notice(drawing, missing)},
            {f"figures/{drawing.name}.{ending}": saved(drawing, ending) for ending in formats},
        )
        for drawing in kind(results)
    ]


def as_png(results: ResultsView, names: Collection[str]) -> dict[str, bytes]:
    with styled(results):
        return {one.name: saved(one, "png") for one in drawings(results) if one.name in names}


def drawing_named(results: ResultsView, name: str, further: Collection[str] = ()) -> Drawing:
    """To be called in the figures' style. A refusal also offers the `further` names."""
    others = []
    # Most kinds are called like their figures, and then no other need be drawn.
    start = name.split("-")[0]
    for kind in sorted(kinds(results), key=lambda kind: not kind.__name__.startswith(start)):
        for drawing in kind(results):
            if drawing.name == name:
                return drawing
            others.append(drawing.name)
    raise InputError(f"There is no figure {name!r}. Name one of: {', '.join([*others, *further])}.")


@contextmanager
def styled(results: ResultsView, slim: bool = False) -> Iterator[set[str]]:
    """Yields the characters that no font has. `slim` fonts pay off over several PDFs."""
    fonts, missing = font_settings(_names(results))
    if slim:
        fonts["font.family"].insert(0, slimmed(fonts["font.family"][0]))
    size: Style = {"figure.figsize": (results.settings.figures.width / 25.4, 4)}
    # A fallback font seldom has every weight, and the nearest will do.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    # The user's matplotlibrc is set aside: it could turn on TeX, or crop the figures.
    with matplotlib.style.context(["default", STYLE | fonts | size]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield missing


def lay_out(figure: Figure) -> None:
    """Once and for all: saving would do it again for each format, at the cost of a full draw."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)


def saved(drawing: Drawing, ending: str) -> bytes:
    """Without a date, so that the file is the same from run to run."""
    options: dict[str, Style] = {
        "pdf": {"metadata": {"Title": drawing.title, "CreationDate": None}},
        "png": {"pil_kwargs": {"compress_level": 3}},
        "svg": {"metadata": {"Title": drawing.title, "Date": None}},
    }
    file = io.BytesIO()
    lay_out(drawing.figure)
    drawing.figure.savefig(file, format=ending, **options[ending])
    return without_slim_fonts(file.getvalue()) if ending == "svg" else file.getvalue()


def _names(results: ResultsView) -> str:
    """The user's text that figures may show. An analysis adds its own with `users_text`."""
    taxa = (row[column] for row in results.taxa.values() for column in ("label", *results.ranks))
    further = (
        text for shown in results.provided("figures", "users_text") for text in shown(results)
    )
    groups = (group.title for group in results.groups)
    return "".join([*results.ranks, *taxa, *groups, *further, str(results.settings.design)])


def _font_notice(drawing: Drawing, missing: set[str]) -> str:
    texts = drawing.figure.findobj(Text) if missing else []
    boxes = sorted(missing.intersection("".join(text.get_text() for text in texts)))
    if not boxes:
        return ""
    shown = ", ".join(f"{character} (U+{ord(character):04X})" for character in boxes[:8])
    return (
        f"No installed font has {shown}{' and others' * (len(boxes) > 8)}, so figures show boxes "
        "instead. Install a font that does (Noto Sans covers most scripts), delete the figures "
        "folder and run again."
    )
