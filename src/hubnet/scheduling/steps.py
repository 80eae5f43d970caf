"""What each rule's job does. `process.run_job` calls `run`."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from hubnet._software import check_unchanged
from hubnet._storage import store, stored
from hubnet.analyses import STAGES
from hubnet.scheduling.job import Job
from hubnet.stages.size import Size
from hubnet.stages.stage import Inputs, Replicates, Stage, replicates_of

if TYPE_CHECKING:
    from hubnet.report.results import ResultsView


def run(snakemake: Any) -> None:
    job = Job(snakemake)
    if job.step in _FRAME:
        return _FRAME[job.step](job)
    # Analyses import igraph, which imports matplotlib if it can and so doubles a job's start.
    sys.modules["matplotlib"] = None  # type: ignore[assignment]
    size = stored(job.work.size)
    if stage := next((stage for stage in STAGES if stage.name == job.step), None):
        return _write_tables(job, stage, size)
    (replicates,) = (own for own in replicates_of(STAGES) if own.rule == job.step)
    return _draw_batch(job, replicates, size)


def _write_tables(job: Job, stage: Stage, size: Size) -> None:
    from hubnet.stages.files import stage_files
    from hubnet.tables.frames import Tables

    tables = Tables(job.files([needed.folder for needed in stage.needs]))
    job.write(stage_files(stage, replace(_inputs(job, stage.replicates, size), tables=tables)))


def _draw_batch(job: Job, replicates: Replicates, size: Size) -> None:
    inputs = _inputs(job, replicates.needs, size)
    job.write_batch(replicates.parts(size), partial(replicates.draw, inputs))


def _inputs(job: Job, needed: tuple[Replicates, ...], size: Size) -> Inputs:
    drawn = {own.rule: job.replicates(own.rule, own.parts(size), own.count(size)) for own in needed}
    further = stored(job.input.further) if job.input.get("further") else {}
    return Inputs(stored(job.work.study), stored(job.input.fits), job.settings, further, drawn)


def _validate(job: Job) -> None:
    from hubnet.analysis import prepare
    from hubnet.results.parts import foreseen_files

    prepared = prepare(job.settings)
    check_unchanged(job.params.checksums)
    size = Size.of(prepared.study, job.settings)
    job.folder.check_free(foreseen_files(job.settings, size))
    job.work.accepted.unlink(missing_ok=True)  # It speaks of the study that is now replaced.
    store(job.work.size, size)
    store(job.work.further, dict(prepared.further))
    store(job.work.study, prepared.study)
    store(job.work.preparation, prepared.files)


def _clear_outdated(job: Job) -> None:
    from hubnet.scheduling.clearing import clear_outdated
    from hubnet.scheduling.fingerprints import Fingerprints

    clear_outdated(job.work, Fingerprints(**job.params.fingerprints))


def _provenance(job: Job) -> None:
    from hubnet.results.provenance import Provenance
    from hubnet.tables.names import PROVENANCE

    job.write({PROVENANCE: Provenance.of_this_run(job.settings, job.params.checksums).as_file()})


def _fit(job: Job) -> None:
    from hubnet.resample.fitting import fit_groups

    store(job.output.fits, fit_groups(stored(job.work.study), job.settings))


def _figures(job: Job) -> None:
    from hubnet.report.files import figure_files

    job.write(figure_files(_view(job), job.threads))


def _write_report(job: Job) -> None:
    from hubnet.report.files import report_files, serious_warnings

    view = _view(job)
    job.write(report_files(view, job.threads))
    store(job.work.warnings, list(map(str, serious_warnings(view))))


def _view(job: Job) -> "ResultsView":
    from hubnet.report.results import ResultsView

    return ResultsView(job.files(job.input_parts), job.settings, STAGES)


_FRAME: dict[str, Callable[[Job], None]] = {
    "validate": _validate,
    "clear_outdated": _clear_outdated,
    "prepare": lambda job: job.write(stored(job.work.preparation)),
    "provenance": _provenance,
    "fit": _fit,
    "figures": _figures,
    "write_report": _write_report,
}
