"""The lines of edges, and the legends that the figures of networks share."""

from collections.abc import Collection

from hubnet.report import words
from hubnet.report.colours import NEGATIVE, OTHER, POSITIVE, Colouring
from hubnet.report.figures.choices import SHAPE_OF_FURTHER, Sizes
from hubnet.report.figures.sheet import Dot, Sheet, dot_key, line_key
from hubnet.report.requests import BY_TABLE
from hubnet.report.results import ResultsView

IDLE = Dot("", 1.1, "white")


def signed(sheet: Sheet, strength: float) -> tuple[str, float, bool]:
    negative = strength < 0
    width = sheet.thickness * (0.4 + 3 * abs(strength))
    return NEGATIVE if negative else POSITIVE, width, negative


def sign_legend(sheet: Sheet, title: str) -> None:
    examples = (0.4, 0.1, -0.1, -0.4)
    sheet.legend(title, [(words.number(r), line_key(*signed(sheet, r))) for r in examples])


def size_legend(sheet: Sheet, sizes: Sizes) -> None:
    radii = {name: sheet.radius(sizes.share({sizes.column: v})) for name, v in sizes.steps.items()}
    keys = [(name, dot_key(Dot("", radius, OTHER))) for name, radius in radii.items()]
    sheet.legend(sizes.title, keys, spacing=1.1)


def colour_legend(
    sheet: Sheet, results: ResultsView, colouring: Colouring, dots: Collection[Dot]
) -> None:
    """Of the colours that these dots have, and of their shapes if they are from several tables."""
    shapes = {dot.fill: dot.shape for dot in sorted(dots, key=lambda dot: dot.shape == "o")}
    keys = [
        (name, dot_key(Dot("", 3.2, fill, shape=shapes[fill])))
        for name, fill in colouring.legend
        if fill in shapes
    ]
    sheet.legend(colouring.title, keys)
    if colouring.title.casefold() != BY_TABLE:
        table_legend(sheet, results, dots)


def table_legend(sheet: Sheet, results: ResultsView, dots: Collection[Dot]) -> None:
    if any(dot.shape == SHAPE_OF_FURTHER for dot in dots):
        first, *further = results.table_names
        shapes = {first: "o", ", ".join(further): SHAPE_OF_FURTHER}
        keys = [(name, dot_key(Dot("", 3, OTHER, shape=shape))) for name, shape in shapes.items()]
        sheet.legend("Table", keys)
