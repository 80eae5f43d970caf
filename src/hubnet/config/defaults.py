"""A study's settings: a numbered set of defaults, under the preset, under what the user typed.

In the schema, `default` is the newest default and `earlier: {1: value}` that of set 1 and before.
`selects: {section.key: value}` marks a key that only that earlier method uses.
"""

from collections.abc import Mapping
from typing import Any

from hubnet._errors import InputError
from hubnet.config.schema import Config, Schema, leaves, merge, nested, schema
from hubnet.config.sections import Settings

# A preset is a recipe, so it stands on the first set of defaults whatever comes later.
PRESETS: dict[str, Config] = {
    "paper": {
        "filter": {"min_depth": 0, "min_prevalence": 0, "nodes": "own"},
        "transform": {"residualise": False},
        "model": {"scale": "covariance", "ridge": 3},
        "bootstrap": {"tuning": "bic"},
        "permutation": {"centre": False, "match_depth": False},
    }
}
_UNSET = object()


def newest_defaults() -> int:
    return int(schema()["properties"]["defaults"]["default"])


def resolve(typed: Mapping[str, Any]) -> Settings:
    """Fill in the defaults. `typed` comes from `parsing`, which checks it against the schema."""
    preset = PRESETS.get(typed.get("preset") or "")
    number = 1 if preset else typed.get("defaults", newest_defaults())
    config = merge(_defaults(schema(), number), preset or {})
    config = merge(merge(config, _selected(typed, config)), typed)
    table = _defaults(schema()["properties"]["extra_tables"]["additionalProperties"], number)
    config["extra_tables"] = {name: table | own for name, own in config["extra_tables"].items()}
    if config["cohorts"] and not config["design"]["cohort"]:
        config["design"]["cohort"] = "cohort"
    return Settings.from_config(config)


def has_first_defaults(settings: Settings) -> bool:
    """Whether to behave as the first release did, where no key says which way to go."""
    return settings.defaults == 1 or settings.preset is not None


def default_of(entry: Schema, number: int) -> Any:
    earlier = entry.get("earlier", {})
    sets = [last for last in earlier if last >= number]
    return earlier[min(sets)] if sets else entry.get("default")


def _defaults(section: Schema, number: int) -> Config:
    return {
        key: _defaults(entry, number) if "properties" in entry else default_of(entry, number)
        for key, entry in section["properties"].items()
    }


def _selected(typed: Mapping[str, Any], untyped: Config) -> Config:
    """The methods that typed keys call for, so that none of those is ignored."""
    entries = dict(leaves(schema()))
    selected: Config = {}
    for dotted, entry in entries.items():
        if "selects" not in entry or (value := _at(typed, dotted)) is _UNSET:
            continue
        for method, needed in entry["selects"].items():
            also = _at(typed, "model.also") if method == "model.method" else _UNSET
            further = also if isinstance(also, list | tuple) else ()
            if needed not in further:
                selected = merge(selected, nested(method, needed))
            chosen = _at(typed, method)
            # A config that lists every key, as provenance.json does, has this one at its default.
            unused = chosen == entries[method]["default"] != needed and not further
            if unused and value != _at(untyped, dotted):
                raise InputError(
                    f"`{dotted}` has no effect with `{method}: {chosen}`. "
                    f"Remove it, or set `{method}` to `{needed}`."
                )
    return selected


def _at(config: Mapping[str, Any], dotted: str) -> Any:
    key, _, rest = dotted.partition(".")
    return _at(config.get(key, {}), rest) if rest else config.get(key, _UNSET)


def with_paths(value: Any, replacements: Mapping[str, str]) -> Any:
    """A config with some paths replaced, wherever they stand."""
    if isinstance(value, dict):
        return {key: with_paths(item, replacements) for key, item in value.items()}
    return replacements.get(value, value) if isinstance(value, str) else value
