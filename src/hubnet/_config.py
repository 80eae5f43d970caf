"""A study's settings: the schema's defaults, under the preset, under what the user typed."""

import copy
from functools import cache
from pathlib import Path

import yaml

from hubnet._types import Settings

PRESETS: dict[str, Settings] = {
    "paper": {
        "filter": {"min_depth": 0, "min_prevalence": 0, "nodes": "own"},
        "transform": {"residualise": False},
        "model": {"scale": "covariance", "ridge": 3},
        "bootstrap": {"tuning": "bic"},
        "permutation": {"centre": False},
    }
}


def workflow_folder() -> Path:
    package = Path(__file__).parent
    shipped = package / "workflow"
    return shipped if shipped.is_dir() else package.parents[1] / "workflow"


@cache
def schema() -> Settings:
    properties: Settings = {}
    for path in sorted((workflow_folder() / "schemas").glob("*.schema.yaml")):
        properties |= yaml.load(path.read_text("utf-8"), yaml.CSafeLoader)["properties"]
    return {"type": "object", "additionalProperties": False, "properties": properties}


def resolve(typed: Settings) -> Settings:
    preset = PRESETS.get(typed.get("preset") or "", {})
    return copy.deepcopy(_merge(_merge(_defaults(schema()), preset), typed))


def _defaults(section: Settings) -> Settings:
    return {
        key: _defaults(entry) if "properties" in entry else entry.get("default")
        for key, entry in section["properties"].items()
    }


def _merge(base: Settings, over: Settings) -> Settings:
    merged = dict(base)
    for key, value in over.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merge(base[key], value) if nested else value
    return merged
