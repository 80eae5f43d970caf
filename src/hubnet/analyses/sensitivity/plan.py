"""The analyses that a study is repeated as. Light to import: the Snakefile needs their names."""

import json
from copy import deepcopy
from typing import Any, NamedTuple

from hubnet._errors import InputError
from hubnet.analyses.compare.stage import STAGE as COMPARE
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.config.defaults import resolve
from hubnet.config.schema import Config, leaves, merge, schema
from hubnet.config.sections import Settings
from hubnet.estimate.methods import method

# An analysis varies what is done with the study's data, and is no study of its own.
_OF_THE_STUDY_ALONE = ("outdir", "figures", "sensitivity", "sample_size")
_FIXED = ("counts", "metadata", "taxonomy", "extra_tables", "cohorts", *_OF_THE_STUDY_ALONE)
_STANDARD_METHODS = ("hw", "spiec-easi", "spring", "sparcc")
REPEATED = (NETWORKS, COMPARE)


class Analysis(NamedTuple):
    name: str
    changes: Config
    settings: Settings

    @property
    def described(self) -> str:
        """The changes as `hubnet run --set` takes them."""
        return "; ".join(_assignments(self.changes))


def analyses(settings: Settings) -> list[Analysis]:
    """The preset's and then the user's own, which replace those of the same name."""
    planned = _standard(settings) if settings.sensitivity.preset else {}
    planned |= dict(sorted(settings.sensitivity.analyses.items()))
    recipe = {"defaults": settings.defaults, "preset": settings.preset}
    # Only what the user chose carries over, so that an analysis can take other defaults.
    chosen = recipe | _differences(settings.as_config(), resolve(recipe).as_config())
    chosen = {key: value for key, value in chosen.items() if key not in _OF_THE_STUDY_ALONE}
    found = []
    for name, changes in planned.items():
        if fixed := [key for key in _FIXED if key in changes]:
            raise InputError(
                f"sensitivity.analyses.{name} sets {fixed[0]}, which an analysis cannot change. "
                "For other data, run a second study and compare the two with hubnet replicate."
            )
        found.append(Analysis(name, changes, resolve(merge(_still_used(chosen, changes), changes))))
    return found


def _standard(settings: Settings) -> dict[str, Config]:
    prevalence = settings.filter.min_prevalence
    planned: dict[str, Config] = {}
    for other in (prevalence / 2, (1 + prevalence) / 2 if prevalence > 1 / 3 else 2 * prevalence):
        if (other := round(other or 0.2, 4)) != prevalence:
            planned[f"prevalence {other:.0%}"] = {"filter": {"min_prevalence": other}}
    if not method(settings.model).recipe:  # A recipe has its own way with zeros.
        for zeros in ("pseudocount", "censored"):
            if zeros != settings.transform.zeros:
                planned[f"{zeros} zeros"] = {"transform": {"zeros": zeros}}
    for name in _STANDARD_METHODS:
        if name != settings.model.method:
            planned[name] = {"model": {"method": name}}
    return planned | {
        f"seed {seed}": {"seed": seed} for seed in (settings.seed + 1, settings.seed + 2)
    }


def _still_used(chosen: Config, changes: Config) -> Config:
    """Without the keys of a method that the analysis gives up for the default one."""
    kept, entries = deepcopy(chosen), dict(leaves(schema()))
    for dotted, entry in entries.items():
        for selected in entry.get("selects", {}):
            section, _, key = selected.partition(".")
            if changes.get(section, {}).get(key) == entries[selected]["default"]:
                section, _, key = dotted.partition(".")
                kept.get(section, {}).pop(key, None)
    return kept


def _differences(config: Config, defaults: Config) -> Config:
    found: dict[str, Any] = {}
    for key, value in config.items():
        if value != (default := defaults.get(key)):
            nested = isinstance(value, dict) and default
            found[key] = _differences(value, default or {}) if nested else value
    return found


def _assignments(config: Config, prefix: str = "") -> list[str]:
    lines = []
    for key, value in sorted(config.items()):
        if isinstance(value, dict) and value:
            lines += _assignments(value, f"{prefix}{key}.")
        else:
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            lines.append(f"{prefix}{key}={text}")
    return lines
