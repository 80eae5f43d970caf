"""The files that a study's settings name."""

import os
from collections.abc import Container
from pathlib import Path

from hubnet._errors import InputError
from hubnet.config.sections import Settings


def input_files(settings: Settings) -> list[str]:
    paths = [settings.counts, settings.metadata, settings.taxonomy]
    for _, table in sorted(settings.extra_tables.items()):
        paths += [table.counts, table.taxonomy]
    for _, cohort in sorted(settings.cohorts.items()):
        paths += [cohort.counts, cohort.metadata, cohort.taxonomy]
    return [path for path in dict.fromkeys(paths) if path]


def check_inputs(settings: Settings, held: Container[str] = ()) -> None:
    """Once every source of settings is merged. `held` names the inputs that are in memory."""
    if settings.cohorts:
        _check_cohorts(settings)
    elif not settings.counts:
        raise InputError("No table of counts is named. Set `counts` in the config, or --counts.")
    for name, table in settings.extra_tables.items():
        if not table.counts:
            raise InputError(f"`extra_tables.{name}` names no file. Add its key `counts`.")
    for path in (Path(path) for path in input_files(settings) if path not in held):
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
