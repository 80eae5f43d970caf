"""A study's settings: the schema's defaults, under the preset, under what the user typed."""

import copy
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from hubnet._types import Settings

PRESETS: dict[str, Settings] = {
    "paper": {
        "filter": {"min_depth": 0, "min_prevalence": 0, "nodes": "own"},
        "transform": {"residualise": False},
        "model": {"scale": "covariance", "ridge": 3},
        "bootstrap": {"tuning": "bic"},
        "permutation": {"centre": False, "match_depth": False},
    }
}
_SCHEMAS = ("data", "config", "model", "statistics")


def shipped(name: str) -> Path:
    """workflow/, scripts/, envs/ or profiles/: in an installed package, or else the checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parents[1] / name


@cache
def schema() -> Settings:
    properties: Settings = {}
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for name in _SCHEMAS:
        path = shipped("workflow") / "schemas" / f"{name}.schema.yaml"
        properties |= yaml.load(path.read_text("utf-8"), loader)["properties"]
    return {"type": "object", "additionalProperties": False, "properties": properties}


def resolve(typed: Settings) -> Settings:
    preset = PRESETS.get(typed.get("preset") or "", {})
    return copy.deepcopy(merge(merge(_defaults(schema()), preset), typed))


def merge(base: Settings, over: Settings) -> Settings:
    merged = dict(base)
    for key, value in over.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = merge(base[key], value) if nested else value
    return merged


def subset(settings: Settings, dotted_keys: tuple[str, ...]) -> Settings:
    """Only the given keys, nested as they were."""
    chosen: Settings = {}
    for dotted in dotted_keys:
        section, _, rest = dotted.partition(".")
        value = subset(settings[section], (rest,)) if rest else settings[section]
        chosen = merge(chosen, {section: value})
    return chosen


def with_paths(value: Any, replacements: dict[str, str]) -> Any:
    """Settings with some paths replaced, wherever they stand."""
    if isinstance(value, dict):
        return {key: with_paths(item, replacements) for key, item in value.items()}
    return replacements.get(value, value) if isinstance(value, str) else value


def _defaults(section: Settings) -> Settings:
    return {
        key: _defaults(entry) if "properties" in entry else entry.get("default")
        for key, entry in section["properties"].items()
    }
