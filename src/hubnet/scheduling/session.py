"""What the Snakefile does outside its rules: it reads the config, and starts and ends the run."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from hubnet._errors import InputError
from hubnet._software import changed_files
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.config import parsing
from hubnet.config.schema import Config, merge
from hubnet.config.stored import read_config
from hubnet.scheduling import fork_server
from hubnet.scheduling.outcome import RESUME, Outcome, warn
from hubnet.scheduling.plan import Plan
from hubnet.scheduling.process import PARENT, REPORTS_ERRORS, share_package
from hubnet.scheduling.progress import Monitor
from hubnet.scheduling.signals import interruptible
from hubnet.scheduling.snakemake_internals import Invocation, make_python_startable, skip_backups
from hubnet.stages.unused import open_defaults, unused_settings
from hubnet.tables.catalogue import folders


class Session:
    """One reading of the Snakefile, and the run that may follow it."""

    def __init__(self, workflow: Any, config: Config) -> None:
        self._invocation, self._running = Invocation(workflow), ExitStack()
        in_cluster_job = self._invocation.is_cluster_job
        with refusing():
            typed, warnings = self._typed(config)
            self.plan = plan = Plan(typed, in_cluster_job=in_cluster_job)
            if {"{", "}"} & set(str(plan.folder.root)):
                raise InputError(
                    f"{plan.folder.root}: Snakemake takes braces for wildcards. "
                    "Set another `outdir`, or use `hubnet run`."
                )
            if not in_cluster_job:
                plan.check_folder()
                warn([*warnings, *self._warnings(typed)])
            settled = in_cluster_job or plan.is_settled()
            if not settled:
                plan.request()
            self.known_size = plan.size() if settled else None
        os.environ[PARENT] = str(os.getpid())
        share_package()
        make_python_startable()
        skip_backups([plan.folder.root / name for name in folders()])

    @property
    def cores(self) -> int | None:
        """The cores of a local run; None on a cluster."""
        return self._invocation.cores

    def start(self) -> None:
        with refusing():
            self._check_cluster()
            self._running.enter_context(self.plan.folder.claimed())
        self.plan.folder.clear_partials()
        self.plan.work.clear_partials()
        os.environ[REPORTS_ERRORS] = "yes"
        self._outcome = Outcome(self.plan.work)
        if self.cores and not self._invocation.deploys_software:
            self._running.enter_context(fork_server.serving())
        self._running.enter_context(interruptible(local=self.cores is not None))
        self._running.enter_context(Monitor(self.plan, self.cores))

    def end(self, *, success: bool) -> None:
        self._running.close()
        if not success:
            sys.exit(self._outcome.reason() or f"The run has stopped. {RESUME}")
        warn(
            f"{path} was changed during the run. The results are those of its earlier version: "
            "repeat the command for the new one."
            for path in changed_files(self.plan.fingerprints.checksums)
        )

    def _typed(self, config: Config) -> tuple[Config, list[str]]:
        """The settings as typed, and warnings. In `config`, `no` is False and `007` is 7."""
        if self._invocation.merged_config() != config:  # Another workflow chose or changed it.
            return parsing.from_mapping(config, "the config of the hubnet module"), []
        typed: Config = {}
        warnings = []
        for own, about_inputs in map(read_config, self._invocation.config_files):
            typed = merge(typed, own)
            warnings += about_inputs
        assigned = parsing.from_assignments(self._invocation.assignments, "--config")
        return merge(typed, assigned), warnings

    def _warnings(self, typed: Config) -> Iterator[str]:
        settings, folder = self.plan.settings, self.plan.folder
        if self._invocation.config_files and not folder.records():
            yield from open_defaults(typed, settings)
        yield from unused_settings(typed, [settings, *(one.settings for one in analyses(settings))])
        for name in folder.edited_files():
            yield (
                f"{name} was changed after hubnet wrote it. A run makes it again, and keeps your "
                f"version as {folder.place_for_edited(name).name}."
            )

    def _check_cluster(self) -> None:
        """After a cluster's job has failed, Snakemake may delete the folder that it updates."""
        if self.cores or self._invocation.keeps_incomplete:
            return
        for part in folders():
            for path in self.plan.folder.users_files(part):
                raise InputError(
                    f"{path} is yours, and Snakemake could delete it if a job failed on the "
                    "cluster. Add --keep-incomplete, as hubnet's own profiles do."
                )


@contextmanager
def refusing() -> Iterator[None]:
    """Stop the workflow at bad input, with its message and no traceback."""
    try:
        yield
    except InputError as error:
        sys.exit(f"Error: {error}")
