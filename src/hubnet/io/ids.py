"""Matching names that people, R, Excel and pipelines have spelt differently."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import product

from hubnet._errors import InputError
from hubnet.io.decorations import differ_in_sample_number, undecorated
from hubnet.io.log import Log, listing

_FILE_ENDINGS = re.compile(
    r"([._](profile|metaphlan\d?|bracken|kraken2?|k?report|mpa|txt|tsv|fastq|fq|gz)|;size=\d+;?)+$"
)
_PLAIN_ID = re.compile(r"[1-9A-WYZa-wyz][0-9A-Za-z]*")  # which no spelling changes, but for case
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}


def tidy(text: str) -> str:
    """Without stray or invisible spaces, and with one encoding for each accent."""
    if not text.isascii():
        text = re.sub("[\u200b\u2060\ufeff]", "", unicodedata.normalize("NFC", text))
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]  # how exports stop Excel from taking 007 for a number
    elif text.startswith("'") and re.fullmatch(r"'[\d.]+", text):
        text = text[1:]  # and how people do
    return " ".join(text.split())


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", tidy(text)).casefold()


def narrow(text: str) -> str:
    """With ASCII in place of the full-width forms that East Asian keyboards type."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def bare(text: str) -> str:
    """Only the letters and digits, for recognising headers."""
    return re.sub(r"[\W_]+", "", narrow(text).casefold())


def mostly(test: Callable[[str], bool], names: Sequence[str]) -> bool:
    return sum(map(test, names)) > len(names) / 2


def _as_r_name(text: str) -> str:
    """What R's make.names leaves of an id, less the X that it puts before a non-letter."""
    return re.sub(r"^x(?=[\d._])", "", re.sub(r"[^\w.]", ".", folded(text)))


def written_out(text: str) -> str:
    """The id 100000, which R writes as `1e+05`, or as `X1e.05` in a header."""
    found = re.fullmatch(r"X?([1-9](?:\.\d+)?)e[+.](0[5-9]|1\d)", text)
    return f"{Decimal(f'{found[1]}e{found[2]}'):f}" if found else text


def _as_number(text: str) -> str:
    """What Excel leaves of an id that looks like a number."""
    name = folded(written_out(text))
    if not re.fullmatch(r"\d+(\.\d+)?", name):
        return name
    whole, _, fraction = name.partition(".")
    return f"{whole.lstrip('0')}.{fraction.rstrip('0')}"


def _as_stem(text: str) -> str:
    """Without the endings that pipelines add, and with one kind of punctuation."""
    if _PLAIN_ID.fullmatch(text):
        return text.lower()
    name = re.sub(r"^(\d+)\.0+$", r"\1", _without_ending(written_out(text)))
    name = _as_r_name(re.sub(r"[\W_]+", ".", name).strip("."))
    # Zeros at the end stay: 1-10 is not 1-1.
    return re.sub(r"^0+(?=\d)", "", name) if re.fullmatch(r"\d+(\.\d+)?", name) else name


def _without_ending(text: str) -> str:
    return _FILE_ENDINGS.sub("", folded(text))


_SPELLINGS: tuple[Callable[[str], str], ...] = (str, folded, _as_r_name, _as_number, _as_stem)


def match(left: Iterable[str], right: Iterable[str]) -> dict[str, str]:
    """Pair ids exactly, then ever more loosely, but only where each has a single partner."""
    left, right = set(left), set(right)
    pairs = _respelt(left, right)
    if len(pairs) < min(len(left), len(right)):
        for ours, theirs in product(undecorated(left), undecorated(right)):
            free = _unique(ours, left - pairs.keys()), _unique(theirs, right - set(pairs.values()))
            found = ((free[0][a], free[1][b]) for a, b in _respelt(*free).items())
            pairs |= {a: b for a, b in found if not differ_in_sample_number(a, b)}
    return pairs


def _unique(short: dict[str, str], ids: set[str]) -> dict[str, str]:
    """Short name -> id, for those of `ids` whose short name no other id has."""
    times = Counter(short.values())
    return {short[name]: name for name in ids if short[name] and times[short[name]] == 1}


def _respelt(left: Iterable[str], right: Iterable[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    left, right = set(left), set(right)
    for spell in _SPELLINGS:
        if not left or not right:
            break
        ours, theirs = _by_spelling(left, spell), _by_spelling(right, spell)
        for key in ours.keys() & theirs.keys():
            if len(ours[key]) == len(theirs[key]) == 1 and not _opposed(*ours[key], *theirs[key]):
                pairs[ours[key][0]] = theirs[key][0]
                left.remove(ours[key][0])
                right.remove(theirs[key][0])
    return pairs


def _opposed(one: str, other: str) -> bool:
    """No program turns `A+` into `A-`, or either into `A`."""
    ends = sorted(_without_ending(name)[-1:] for name in (one, other))
    if ends[0] in ("+", "-") and ends[1].isalnum():
        return True
    return any({a, b} == {"+", "-"} for a, b in zip(one, other, strict=False))


def overlaps(ids: Iterable[str], columns: Iterable[Iterable[str]]) -> list[int]:
    """How many different cells of each column resemble one of the ids."""
    ids, cells = set(ids), [set(column) - {""} for column in columns]
    stems = set(map(_as_stem, ids))
    hits = [sum(_as_stem(cell) in stems for cell in column) for column in cells]
    if any(hits):
        return hits
    stems |= {_as_stem(name) for short in undecorated(ids) for name in set(short.values()) - ids}
    return [
        max(len(stems.intersection(map(_as_stem, short.values()))) for short in undecorated(column))
        for column in cells
    ]


def usual_spellings(names: Iterable[str]) -> dict[str, list[str]]:
    """The commonest spelling -> all spellings, of names that differ only in letter case."""
    times = Counter(names)
    by_use = sorted(times, key=lambda name: (-times[name], name))
    return {same[0]: same for same in _by_spelling(by_use, folded).values() if len(same) > 1}


def warn_of_full_stops(names: Iterable[str], where: str, what: str, log: Log) -> None:
    known = set(names) - {""}
    if doubles := known & {f"{name}." for name in known}:
        log.warn(
            f"{where}: {listing(doubles)} also stands without its full stop, and the two count as "
            f"different {what}. If they are one, spell them alike."
        )


def _by_spelling(names: Iterable[str], spell: Callable[[str], str]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for name in names:
        found[spell(name)].append(name)
    return found


def original(in_table: str, in_sheet: str) -> str:
    """Of two matched spellings, the one that the other was probably made from."""

    def damage(name: str) -> tuple[bool, bool, int, int]:
        lower = name.casefold()
        ending, prefix = _FILE_ENDINGS.search(lower), re.match(r"x[\d._]", lower)
        return bool(ending), bool(prefix), name.count("."), -len(name.strip("_"))

    is_respelt = in_table == in_sheet or _respelt([in_table], [in_sheet])
    return min(in_sheet, in_table, key=damage) if is_respelt else min(in_sheet, in_table, key=len)


def require_unique(ids: Sequence[str], what: str, where: str) -> None:
    repeated = [name for name, times in Counter(ids).items() if times > 1]
    if repeated:
        raise InputError(
            f"{where}: duplicate {what}: {listing(repeated)}. "
            "Give each its own id, or remove or merge the repeats."
        )
