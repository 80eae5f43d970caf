"""Starting the workflow for `hubnet run`."""

import contextlib
import gc
import io
import os
import sys
from pathlib import Path

from hubnet._errors import InputError
from hubnet._files import write_bytes
from hubnet.config.schema import Config, shipped
from hubnet.config.stored import as_yaml, needs_writing, write_config
from hubnet.results.folder import Folder
from hubnet.scheduling.fork_server import serving
from hubnet.scheduling.outcome import Outcome, warn
from hubnet.scheduling.plan import Plan
from hubnet.scheduling.signals import interruptible
from hubnet.scheduling.snakemake_internals import PRIVATE_FOLDER, main
from hubnet.scheduling.work import Work, remove
from hubnet.stages.unused import open_defaults
from hubnet.tables.names import REPORT

_DRY_RUN = {"-n", "--dry-run", "--dryrun"}


def launch(
    typed: Config,
    cores: int | None,
    profile: str | None,
    options: tuple[str, ...],
    *,
    from_file: bool = False,
) -> int:
    """Run the study in its output folder, and return the exit status. `options` are Snakemake's."""
    plan = Plan(typed)
    plan.check_folder(alone=True)
    folder = Folder(Path(plan.settings.outdir))
    needs_writing(plan.typed, folder.root)
    if from_file and not folder.records():
        warn(open_defaults(typed, plan.settings))
    work, is_new = Work(folder), not folder.root.exists()
    scratch = [path for path in (work.root, folder.root / PRIVATE_FOLDER) if not path.exists()]
    arguments = _arguments(work, cores, profile) + list(options)
    with contextlib.ExitStack() as stack:
        try:
            stack.enter_context(folder.claimed())
            write_bytes(work.launched, as_yaml(plan.typed).encode())
        except OSError as error:
            raise InputError(
                f"Cannot write to {folder.root} ({error.strerror}). "
                "Make room there, or name another folder for the results."
            ) from None
        stack.callback(work.launched.unlink, missing_ok=True)
        outcome = Outcome(work)
        # Those who pass Snakemake's options, or wait for a queue, want to hear from Snakemake.
        status = _snakemake(arguments) if options or profile else _quietly(arguments, outcome)
        if status == 0 and outcome.idle and plan.is_accepted() and not _DRY_RUN & set(options):
            write_config(plan.typed, folder.root)
        if outcome.refusal and not folder.records():  # It leaves no trace.
            for path in [folder.root] if is_new else scratch:
                remove(path)
    return status


def _arguments(work: Work, cores: int | None, profile: str | None) -> list[str]:
    arguments = [
        *("--snakefile", str(shipped("workflow") / "Snakefile")),
        *("--configfile", str(work.launched)),
        *("--directory", str(work.folder.root)),
        *("--workflow-profile", "none"),
        *("--scheduler", "greedy"),
        "--rerun-incomplete",
        "--keep-incomplete",  # or it deletes the folder of a failed job, with the user's files
        "--nolock",  # Snakemake's lock outlives a killed run; `claimed` takes one that does not.
    ]
    if profile:
        own = shipped("profiles") / profile
        arguments += [
            "--profile",
            str(own) if own.is_dir() and not Path(profile).exists() else profile,
        ]
    if cores or not profile:
        arguments += ["--cores", str(cores or "all")]
    return arguments


def _snakemake(arguments: list[str], limits_job_rate: bool = True) -> int:
    gc.set_threshold(100_000)  # Imports make many objects and no garbage.
    os.environ.pop("SNAKEMAKE_PROFILE", None)  # It is meant for the user's other workflows.
    try:
        with interruptible(), contextlib.chdir(Path.cwd()):
            # In this process, so that killing hubnet cannot leave a scheduler behind.
            main(arguments, limits_job_rate)
    except KeyboardInterrupt:
        return 1
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        return 1 if isinstance(stop.code, str) else stop.code or 0
    finally:
        gc.freeze()  # The exit would search all of Snakemake's objects for garbage.


def _quietly(arguments: list[str], outcome: Outcome) -> int:
    """Run with Snakemake's messages held back, and show them only for an unexplained failure."""
    # The server imports its libraries while this process imports Snakemake.
    with serving(), contextlib.redirect_stderr(io.StringIO()) as captured:
        quiet = ["--quiet", "rules", "progress", "host"]
        status = _snakemake(quiet + arguments, limits_job_rate=False)
    if status:
        print(outcome.reason() or captured.getvalue().strip(), file=sys.stderr)
    else:
        state = "Everything is up to date" if outcome.idle else "Done"
        print(f"{state}. Open {outcome.work.folder.root / REPORT}")
    return status
