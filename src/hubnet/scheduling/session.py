"""What the Snakefile takes from Snakemake itself: the config, the cores, the start and the end."""

import json
import os
import shlex
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import yaml
from snakemake.utils import update_config

from hubnet._errors import InputError
from hubnet.config import parsing
from hubnet.config.schema import Config, merge
from hubnet.results.parts import written_folders
from hubnet.scheduling.outcome import RESUME, Outcome
from hubnet.scheduling.plan import Plan
from hubnet.scheduling.process import PARENT, TELLS, share_package
from hubnet.scheduling.progress import Monitor


class Session:
    def __init__(self, workflow: Any, config: Config) -> None:
        self._workflow, self._running = workflow, ExitStack()
        with refusing():
            self.plan = Plan(self._typed(config))
            if {"{", "}"} & set(str(self.plan.folder.root)):
                raise InputError(
                    f"{self.plan.folder.root}: Snakemake takes braces for wildcards. "
                    "Set another `outdir`, or use `hubnet run`."
                )
            # A cluster's job reads the Snakefile again, in the middle of a run.
            settled = workflow.remote_exec or self.plan.is_settled()
            if not workflow.remote_exec:
                self.plan.check_folder()
            if not settled:
                self.plan.request()
            self.known_size = self.plan.size() if settled else None
        os.environ[PARENT] = str(os.getpid())
        share_package()
        if os.path.exists(sys.executable):  # Snakemake puts it into a shell command as it is.
            sys.executable = shlex.quote(sys.executable)

    @property
    def cores(self) -> int | None:
        """None on a cluster. Snakemake chooses its executor only after reading the Snakefile."""
        return (self._workflow.resource_settings.cores or 1) if self._workflow.local_exec else None

    def start(self) -> None:
        with refusing():
            self._check_cluster()
            self._running.enter_context(self.plan.folder.claimed())
        self.plan.folder.clear_partials()
        self.plan.work.clear_partials()
        os.environ[TELLS] = "yes"
        self._outcome = Outcome(self.plan.work)
        self._running.enter_context(Monitor(self.plan, self.cores))

    def end(self, *, success: bool) -> None:
        self._running.close()
        # Snakemake's rate limiter leaves timers behind, which would hold up the exit for a second.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
        if not success:
            sys.exit(self._outcome.reason() or f"The run has stopped. {RESUME}")

    def _typed(self, config: Config) -> Config:
        """Snakemake has turned `no` into False and `007` into 7, so the text is read again."""
        given = self._workflow.config_settings
        files = [path for path in self._workflow.configfiles if path not in given.configfiles]
        files = [Path(path) for path in (*files, *given.configfiles)]
        parsed: Config = {}
        for values in (*map(_as_snakemake_reads, files), dict(given.config)):
            update_config(parsed, values)
        if parsed != config:  # Another workflow has chosen or changed it.
            return parsing.from_mapping(config, "the config of the hubnet module")
        typed: Config = {}
        for path in files:
            typed = merge(typed, parsing.from_file(path))
        return merge(typed, parsing.from_assignments(given.config_args or [], "--config"))

    def _check_cluster(self) -> None:
        """After a cluster's job has failed, Snakemake deletes the folder that it was to update."""
        if self._workflow.local_exec or self._workflow.execution_settings.keep_incomplete:
            return
        for part in written_folders(self.plan.settings):
            for path in self.plan.folder.users_files(part):
                raise InputError(
                    f"{path} is yours, and Snakemake would delete it if a job failed on the "
                    "cluster. Add --keep-incomplete, as hubnet's own profiles do."
                )


@contextmanager
def refusing() -> Iterator[None]:
    """Stop the workflow at bad input, with its message and no traceback."""
    try:
        yield
    except InputError as error:
        sys.exit(f"Error: {error}")


def _as_snakemake_reads(path: Path) -> Any:
    text = path.read_text(encoding="utf-8-sig")
    try:
        return json.loads(text)
    except ValueError:
        return yaml.safe_load(text) or {}
