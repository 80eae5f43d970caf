"""The `figures` settings that name a study's ranks and taxa, checked against them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from numbers import Real

from hubnet._errors import InputError
from hubnet.config.sections import FigureSettings

LABEL_WORDS = ("auto", "all", "hubs", "none")
BY_TABLE = "table"


def requested_rank(settings: FigureSettings, ranks: Sequence[str]) -> str | None:
    """A rank, `module`, `table`, or None if the choice is left open."""
    if settings.colour is None:
        return None
    known = {name.casefold(): name for name in (*ranks, "module")}
    known.setdefault(BY_TABLE, BY_TABLE)
    if settings.colour.casefold() not in known:
        raise InputError(
            f"figures.colour: the taxa have no rank called {settings.colour!r}. "
            f"Set it to one of {', '.join(known.values())}."
        )
    return known[settings.colour.casefold()]


def requested_palette(settings: FigureSettings) -> tuple[list[str], dict[str, str]]:
    """The colours to give out in turn, and those of single names, as #RRGGBB."""
    if not (palette := settings.palette):
        return [], {}
    from matplotlib import color_sequences
    from matplotlib.colors import is_color_like, to_hex

    def code(colour: str) -> str:
        if not is_color_like(colour):
            raise InputError(
                f"figures.palette: {colour!r} is no colour. Write it as '#0072B2', in quotes, or "
                "by a name such as steelblue."
            )
        return to_hex(colour).upper()

    if isinstance(palette, Mapping):
        return [], {name: code(colour) for name, colour in palette.items()}
    if not isinstance(palette, str):
        return [code(colour) for colour in palette], {}
    if palette not in color_sequences:
        raise InputError(
            f"figures.palette: there is no palette {palette!r}. List the colours, or set it to "
            f"one of {', '.join(color_sequences)}."
        )
    return [to_hex(colour).upper() for colour in color_sequences[palette]], {}


def check_palette(settings: FigureSettings, names: Collection[str]) -> None:
    """`names` are all that can have a colour: those at every rank, and the tables'."""
    for name in requested_palette(settings)[1]:
        if name not in names:
            close = get_close_matches(name, names, 1)
            raise InputError(
                f"figures.palette: no taxon of the networks belongs to {name!r}. "
                + (f"Did you mean {close[0]!r}?" if close else "Take it out of the palette.")
            )


def requested_taxa(settings: FigureSettings, labels: Mapping[str, str]) -> list[str]:
    """The taxa that `figures.labels` lists, by id or by label. `labels` maps one to the other."""
    if settings.labels in LABEL_WORDS:
        return []
    names = [settings.labels] if isinstance(settings.labels, str) else settings.labels
    remedy = f"List taxa that the filters keep, or set it to one of {', '.join(LABEL_WORDS)}."
    found = (taxa_called(name, labels, "figures.labels", remedy) for name in names)
    return list(dict.fromkeys(taxon for taxa in found for taxon in taxa))


def taxa_called(name: str, labels: Mapping[str, str], asked_by: str, remedy: str) -> list[str]:
    """The taxa that have this id or label, whatever its case."""
    known = defaultdict(list)
    for taxon, label in labels.items():
        for spelling in {_plain(taxon), _plain(label)}:
            known[spelling].append(taxon)
    if _plain(name) not in known:
        close = get_close_matches(_plain(name), known, 1)
        hint = f" Did you mean {known[close[0]][0]!r}?" if close else ""
        raise InputError(f"{asked_by}: no taxon of the networks is called {name!r}.{hint} {remedy}")
    return known[_plain(name)]


def checked_support(support: object) -> float:
    if isinstance(support, bool) or not isinstance(support, Real) or not 0 <= float(support) <= 1:
        raise InputError(f"support is {support!r}. Give a share from 0 to 1, as in 0.5 for 50%.")
    return float(support)


def _plain(name: str) -> str:
    return name.replace("_", " ").casefold()
