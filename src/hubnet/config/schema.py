"""The one schema of a study's settings."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

import yaml

# Keys and values as YAML holds them, before they become typed sections.
Config: TypeAlias = dict[str, Any]
Schema: TypeAlias = dict[str, Any]

# These lead in the manual and in a new config; the other files follow by name.
_FIRST = ("data", "config", "model", "statistics")


def shipped(name: str) -> Path:
    """workflow/, scripts/, envs/ or profiles/: in an installed package, or else the checkout."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parents[1] / name


def read_yaml(path: Path) -> Any:
    return yaml.load(path.read_text("utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def schema() -> Schema:
    """Every file of workflow/schemas, merged: a topic may add keys to another's section."""
    folder = shipped("workflow") / "schemas"
    first = [folder / f"{name}.schema.yaml" for name in _FIRST]
    merged: Schema = {"type": "object", "additionalProperties": False}
    for path in dict.fromkeys([*first, *sorted(folder.glob("*.schema.yaml"))]):
        merged = merge(merged, read_yaml(path))
    return merged


def merge(base: Mapping[str, Any], over: Mapping[str, Any]) -> Config:
    merged = dict(base)
    for key, value in over.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = merge(base[key], value) if nested else value
    return merged


def nested(dotted: str, value: Any) -> Config:
    """``nested("hubs.rule", "share")`` is ``{"hubs": {"rule": "share"}}``."""
    key, _, rest = dotted.partition(".")
    return {key: nested(rest, value) if rest else value}


def leaves(section: Schema, prefix: str = "") -> Iterator[tuple[str, Schema]]:
    """Every key of a schema, dotted, with its entry."""
    for key, entry in section["properties"].items():
        if "properties" in entry:
            yield from leaves(entry, f"{prefix}{key}.")
        else:
            yield prefix + key, entry


def named_entry(entry: Schema) -> Schema:
    """The schema of the entries whose keys the user names. `$ref: "#"` is a whole config."""
    named = entry.get("additionalProperties") or {}
    return schema() if named.get("$ref") == "#" else named


def choices(entry: Schema) -> list[str]:
    """The values of an `enum`, as YAML spells them."""
    values = (value for value in entry.get("enum", []) if value is not None)
    return [str(value).lower() if isinstance(value, bool) else value for value in values]


def types_of(entry: Schema) -> list[str]:
    if "enum" in entry and "type" not in entry:
        return ["string", "null"] if None in entry["enum"] else ["string"]
    types = entry.get("type", [])
    return [types] if isinstance(types, str) else types
