"""What the user typed, in config files and on the command line, given its types by the schema.

YAML would read the group `no` as false, the sample `007` as 7 and `1e-3` as text. So everything is
read as text, and becomes a number or a truth value only where the schema wants one.
"""

import difflib
import itertools
import math
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from hubnet._errors import InputError
from hubnet.config.schema import (
    Config,
    Schema,
    choices,
    leaves,
    merge,
    named_entry,
    schema,
    types_of,
)

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
# In the indentation, or beside a key's colon. YAML takes it for a letter.
_NO_BREAK_SPACE = re.compile(r"^ *(-|[\w.]+(:|(?=\s:)))?[\u00a0\u2007\u202f]", re.MULTILINE)
_MOST_VALUES = 1_000_000
_TOO_DEEP = "nested too deeply to be a config. Check its brackets, indentation and aliases."
_WANTED = {
    "string": "text",
    "integer": "a whole number",
    "number": "a number",
    "boolean": "true or false",
    "array": "a list such as [a, b]",
    "object": "a section of `key: value` lines",
}


class _Blank(str):
    """An unquoted `null`, `~` or nothing: unset where that is allowed, and otherwise text."""


def from_file(path: Path) -> Config:
    """The settings in a YAML or JSON file; its relative paths start at its own folder."""
    return from_mapping(parse(read_text(path), str(path)) or {}, str(path), path.parent)


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the config file's path.") from None
    except UnicodeDecodeError:
        raise InputError(f"{path}: not UTF-8 text. Save the config file as UTF-8.") from None


def from_assignments(assignments: list[str] | tuple[str, ...], source: str) -> Config:
    """The settings in `section.key=value` arguments."""
    typed: Config = {}
    for assignment in assignments:
        dotted, equals, text = assignment.partition("=")
        if not equals:
            raise InputError(f"{source} {assignment}: write it as section.key=value.")
        keys, entry = _locate(dotted.strip())
        value: Any = _Blank(text) if text in ("", "null") else text
        if text.startswith(("[", "{")) and {"array", "object"} & set(types_of(entry)):
            value = parse(text, f"{source} {dotted}")
        for key in reversed(keys):
            value = {key: value}
        typed = merge(typed, from_mapping(value, source))
    return typed


def from_mapping(values: Any, source: str, folder: Path = Path()) -> Config:
    try:
        return _convert(values, schema(), (), folder)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except RecursionError:
        raise InputError(f"{source}: {_TOO_DEEP}") from None


def parse(text: str, source: str) -> Any:
    """YAML as dictionaries, lists and text. `source` is what error messages call it."""
    counter = itertools.count()

    def plain(node: yaml.Node) -> Any:
        if next(counter) > _MOST_VALUES:  # Aliases of aliases can stand for billions.
            raise InputError(f"{source}: holds over {_MOST_VALUES:,} values. Check its aliases.")
        if isinstance(node, yaml.SequenceNode):
            return [plain(item) for item in node.value]
        if isinstance(node, yaml.ScalarNode):
            return _Blank(node.value) if node.tag.endswith(":null") else node.value
        mapping = {}
        for key, value in node.value:
            name = str(plain(key))
            if name in mapping:
                line = key.start_mark.line + 1
                raise InputError(f"{source}, line {line}: `{name}` is given twice. Keep one.")
            mapping[name] = plain(value)
        return mapping

    if odd := _NO_BREAK_SPACE.search(text):
        line = text.count("\n", 0, odd.end()) + 1
        raise InputError(
            f"{source}, line {line} has a no-break space, as text copied from a web page or a "
            "document may. Type ordinary spaces before the key and after its colon."
        )
    try:
        root = yaml.compose(text, yaml.SafeLoader)
        return root and plain(root)
    except RecursionError:
        raise InputError(f"{source}: {_TOO_DEEP}") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{source}, line {mark.line + 1}" if mark else source
        raise InputError(
            f"{place}: not valid YAML ({getattr(error, 'problem', error)}). "
            "Indent with spaces, and put text that holds : # [ or { in quotes."
        ) from None


def _locate(dotted: str) -> tuple[list[str], Schema]:
    """The keys along a dotted name, and its schema. A column's name may itself hold dots."""
    keys, entry = [], schema()
    while dotted:
        named = named_entry(entry)
        nested = "properties" in entry or "properties" in named
        key, _, dotted = dotted.partition(".") if nested else (dotted, "", "")
        keys.append(key)
        entry = entry.get("properties", {}).get(key, named)
    return keys, entry


def _convert(value: Any, entry: Schema, keys: tuple[str, ...], folder: Path) -> Any:
    if hasattr(value, "tolist"):  # NumPy's and pandas' numbers and arrays
        value = value.tolist()
    types = types_of(entry)
    blank = value is None or isinstance(value, _Blank)
    if blank and "null" in types:
        return None
    if "object" in types and (blank or isinstance(value, Mapping)):
        return _section({} if blank else value, entry, keys, folder)
    word = isinstance(value, str) and "string" in types and not blank
    if "array" in types and not isinstance(value, Mapping) and not word:
        items = value if isinstance(value, list | tuple) else [] if blank else [value]
        items = [_convert(item, entry["items"], keys, folder) for item in items]
        if entry.get("uniqueItems") and len(set(items)) < len(items):
            raise InputError(f"`{'.'.join(keys)}` names a value twice. Keep one.")
        if len(items) < entry.get("minItems", 0):
            raise InputError(f"`{'.'.join(keys)}` is empty. Name {describe(entry['items'])}.")
        return items
    converted = _scalar(value, types)
    if converted is None or not _allowed(converted, entry):
        name = f"`{'.'.join(keys)}`" if keys else "the config"
        quote = "string" in types and isinstance(value, int | float)
        raise InputError(
            f"{name} must be {describe(entry)}, not {'empty' if blank else repr(value)}."
            + (" Put it in quotes." if quote else "")
        )
    return _absolute(converted, folder, keys) if entry.get("format") == "path" else converted


def _section(values: Mapping, entry: Schema, keys: tuple[str, ...], folder: Path) -> Config:
    section = {}
    for key, value in values.items():
        inner = entry.get("properties", {}).get(key) or named_entry(entry)
        if not inner:
            raise InputError(_unknown(keys, str(key), entry))
        section[str(key)] = _convert(value, inner, (*keys, str(key)), folder)
    return section


def _scalar(value: Any, types: list[str]) -> Any:
    """The value as one of the types, or None if it is none of them."""
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if not isinstance(value, str | int | float):
        return None
    text = str(value)
    if "boolean" in types and text.lower() in _TRUTH:
        return _TRUTH[text.lower()]
    if {"integer", "number"} & set(types):
        try:
            number = int(text) if text.isdecimal() else float(text)
        except ValueError:
            number = math.nan
        # 1 and 1.0 are one setting, and must not look like a change.
        if number % 1 == 0:
            return int(number)
        if "number" in types and math.isfinite(number):
            return number
    return text if "string" in types and isinstance(value, str) and text else None


def _allowed(value: Any, entry: Schema) -> bool:
    if isinstance(value, str):
        return value in entry.get("enum", [value])
    above = entry.get("exclusiveMinimum", -math.inf) < value >= entry.get("minimum", -math.inf)
    below = entry.get("exclusiveMaximum", math.inf) > value <= entry.get("maximum", math.inf)
    return above and below


def describe(entry: Schema) -> str:
    """The values that a key takes, in words."""
    if "enum" in entry:
        return " or ".join(f"`{choice}`" for choice in choices(entry))
    if entry.get("format") == "path":
        return "a path"
    words = {"minimum": "at least", "exclusiveMinimum": "above"}
    words |= {"maximum": "at most", "exclusiveMaximum": "below"}
    bounds = " and ".join(f"{word} {entry[key]}" for key, word in words.items() if key in entry)
    kinds = " or ".join(_WANTED[name] for name in types_of(entry) if name != "null")
    return f"{kinds}, {bounds}" if bounds else kinds


def _absolute(text: str, folder: Path, keys: tuple[str, ...]) -> str:
    path = Path(os.path.expanduser(text))
    # Snakemake's own habit is to start at the working directory; inputs there are found too.
    if keys != ("outdir",) and not (folder / path).exists() and path.exists():
        folder = Path()
    path = folder / path
    # A link keeps its own name, whose suffix may be what tells the format.
    return str(path.parent.resolve() / path.name if path.is_file() else path.resolve())


def _unknown(section: tuple[str, ...], key: str, entry: Schema) -> str:
    dotted = ".".join([*section, key])
    known = [name for name, _ in leaves(schema())]
    if dotted in known:
        outer, inner = dotted.rsplit(".", 1)
        return f"write `{dotted}` as `{inner}:`, indented under `{outer}:`."
    beside = difflib.get_close_matches(key, entry["properties"], 1, cutoff=0.7)
    close = (
        [name for name in known if name.rpartition(".")[2] == key]
        or [".".join([*section, name]) for name in beside]
        or difflib.get_close_matches(dotted, known, 1)
    )
    if close:
        return f"unknown key `{dotted}`. Did you mean `{'` or `'.join(close)}`?"
    return f"unknown key `{dotted}`. `hubnet init DIR` writes a config that lists every key."
