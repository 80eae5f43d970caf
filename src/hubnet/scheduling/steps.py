"""What each rule's job does. scripts/job.py calls `run`."""

import sys
from collections.abc import Callable
from dataclasses import replace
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
    if job.step in _DRAWING:
        return _DRAWING[job.step](job)
    # igraph imports matplotlib if it can, which doubles the time that a job takes to start.
    # Only the check of a palette needs it.
    if not (job.step == "validate" and job.settings.figures.palette):
        sys.modules["matplotlib"] = None  # type: ignore[assignment]
    if stage := next((stage for stage in STAGES if stage.name == job.step), None):
        return _write_tables(job, stage)
    if replicates := next((own for own in replicates_of(STAGES) if own.rule == job.step), None):
        return _draw_batch(job, replicates)
    return _FRAME[job.step](job)


def _write_tables(job: Job, stage: Stage) -> None:
    from hubnet.tables.frames import Tables, as_files

    tables = Tables(job.files([needed.folder for needed in stage.needs]))
    frames = stage.tables(replace(_inputs(job, stage.replicates), tables=tables))
    job.write(as_files(frames, tables, bool(job.settings.design.load)))


def _draw_batch(job: Job, replicates: Replicates) -> None:
    inputs = _inputs(job, replicates.needs)
    parts = replicates.parts(stored(job.work.size))
    job.write_batch(parts, lambda part, indices: replicates.draw(inputs, part, indices))


def _inputs(job: Job, needed: tuple[Replicates, ...]) -> Inputs:
    size = stored(job.work.size)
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
}
_DRAWING: dict[str, Callable[[Job], None]] = {"figures": _figures, "write_report": _write_report}
