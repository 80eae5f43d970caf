"""The files that a study's settings name."""

import os
from collections.abc import Callable, Container
from pathlib import Path
from typing import Any

from hubnet._errors import InputError
from hubnet.config.schema import Schema, named_entry, schema
from hubnet.config.sections import Settings


def input_files(settings: Settings) -> list[str]:
    paths = [settings.counts, settings.metadata, settings.taxonomy]
    for _, table in sorted(settings.extra_tables.items()):
        paths += [table.counts, table.taxonomy]
    for _, cohort in sorted(settings.cohorts.items()):
        paths += [cohort.counts, cohort.metadata, cohort.taxonomy]
    return [path for path in dict.fromkeys(paths) if path]


def with_input_paths(config: Any, change: Callable[[str], str], entry: Schema | None = None) -> Any:
    """A copy of a config, checked or not, in which `change` has been applied to each input."""
    entry = schema() if entry is None else entry
    if isinstance(config, dict):
        listed = entry.get("properties", {}) | ({"outdir": {}} if entry is schema() else {})
        return {
            key: with_input_paths(value, change, listed.get(key, named_entry(entry)))
            for key, value in config.items()
        }
    # An unset key is None, or a subclass of str until it is checked.
    return change(config) if entry.get("format") == "path" and type(config) is str else config


def check_inputs(settings: Settings, in_memory: Container[str] = ()) -> None:
    """Refuse inputs that are not named or not readable. Those `in_memory` are no files."""
    if settings.cohorts:
        _check_cohorts(settings)
    elif not settings.counts:
        raise InputError("No table of counts is named. Set `counts` in the config, or --counts.")
    for name, table in settings.extra_tables.items():
        if not table.counts:
            raise InputError(f"`extra_tables.{name}` names no file. Add its key `counts`.")
    for path in (Path(path) for path in input_files(settings) if path not in in_memory):
        if not path.exists():
            raise InputError(f"{path} does not exist. Check the path and its spelling.")
        if not (path.is_file() or path.is_dir()) or not os.access(path, os.R_OK):
            raise InputError(f"{path} cannot be read. Name a regular file that you may read.")


def _check_cohorts(settings: Settings) -> None:
    if settings.counts:
        raise InputError("`counts` and `cohorts` both name the study's table. Keep one.")
    if settings.extra_tables:
        raise InputError(
            "`extra_tables` cannot be joined to `cohorts`. Give all cohorts' samples in one table "
            "of each kind, and name the column of cohorts in `design.cohort`."
        )
    if len(settings.cohorts) < 2:
        raise InputError("`cohorts` lists one cohort. Add another, or name its table in `counts`.")
    for name, cohort in settings.cohorts.items():
        if not cohort.counts:
            raise InputError(f"`cohorts.{name}` names no file. Add its key `counts`.")
