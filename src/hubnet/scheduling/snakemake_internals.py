"""All that hubnet knows of Snakemake beyond its documented interface.

tests/workflow/test_snakemake_internals.py names what has moved when a new release breaks this.
"""

import json
import os
import shlex
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

import yaml

from hubnet._files import written_whole
from hubnet.config.schema import Config

# Snakemake's own folder, in the working directory.
PRIVATE_FOLDER = ".snakemake"


@dataclass(frozen=True)
class Invocation:
    """How Snakemake was started, read from the `workflow` object that it gives a Snakefile."""

    workflow: Any

    @property
    def is_cluster_job(self) -> bool:
        """A job on a cluster reads the Snakefile again, in the middle of a run."""
        return bool(self.workflow.remote_exec)

    @property
    def cores(self) -> int | None:
        """None on a cluster. Snakemake chooses its executor only after reading the Snakefile."""
        # A cluster's job executes locally, and sees every core of a node that it shares.
        is_local = self.workflow.local_exec and not self.is_cluster_job
        return (self.workflow.resource_settings.cores or 1) if is_local else None

    @property
    def deploys_software(self) -> bool:
        """Whether jobs get conda environments, containers or modules of their own."""
        return bool(self.workflow.deployment_settings.deployment_method)

    @property
    def keeps_incomplete(self) -> bool:
        return bool(self.workflow.execution_settings.keep_incomplete)

    @property
    def config_files(self) -> list[Path]:
        """In the order of merging: the Snakefile's own, then those of --configfile."""
        given = self.workflow.config_settings.configfiles
        own = [path for path in self.workflow.configfiles if path not in given]
        return [Path(path) for path in (*own, *given)]

    @property
    def assignments(self) -> list[str]:
        """The arguments of --config, as they were typed."""
        return list(self.workflow.config_settings.config_args or [])

    def merged_config(self) -> Config:
        """The `config` that Snakemake makes of those files and arguments."""
        from snakemake.utils import update_config

        merged: Config = {}
        for path in self.config_files:
            text = path.read_text(encoding="utf-8-sig")
            try:
                update_config(merged, json.loads(text))
            except ValueError:
                update_config(merged, yaml.safe_load(text) or {})
        update_config(merged, dict(self.workflow.config_settings.config))
        return merged


def main(arguments: list[str], limits_job_rate: bool) -> NoReturn:
    """`snakemake.cli.main`. No option lifts the rate limit, whose timer delays the exit by 1 s."""
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import print_exception

    try:
        parser, options = parse_args(arguments)
        if not limits_job_rate:
            options.max_jobs_per_timespan = None
        sys.exit(0 if args_to_api(options, parser) else 1)
    except Exception as error:
        print_exception(error)
        sys.exit(1)


def backup_of(folder: Path) -> Path:
    """Where Snakemake copies an `update` output before its job starts."""
    return Path(PRIVATE_FOLDER, "backups", folder.relative_to(folder.anchor))


def skip_backups(folders: Collection[Path]) -> None:
    """Have Snakemake leave these `update` outputs as they are, before a job and after a failure.

    Its backup follows the user's links: it copies a linked folder whole, fails on a link to a
    figure that is about to be redrawn, and restores copies in place of links. There is no option
    against it, and hubnet needs none, as its records tell a finished folder from a broken one.
    """
    from snakemake.persistence import FileBackupMixin

    backup, restore = FileBackupMixin.backup_output, FileBackupMixin.restore_output
    spared = set(folders)
    FileBackupMixin.backup_output = lambda self, path: path in spared or backup(self, path)
    # True keeps Snakemake from deleting the folder.
    FileBackupMixin.restore_output = lambda self, path: path in spared or restore(self, path)


def make_python_startable() -> None:
    """Snakemake starts jobs with `sys.executable` in a shell command, without quotes.

    Where that path holds a space or the like, a launcher with a plain path stands in for it.
    """
    if shlex.quote(sys.executable) == sys.executable:
        return
    launcher = Path(PRIVATE_FOLDER, "hubnet", "python")
    with written_whole(launcher) as partial:
        partial.write_bytes(os.fsencode(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n'))
        partial.chmod(0o755)
    whole = str(launcher.resolve())
    sys.executable = whole if shlex.quote(whole) == whole else str(launcher)
