"""A whole study: from its inputs to a prepared study, and from there to all its tables."""

from dataclasses import replace

from threadpoolctl import threadpool_limits

from hubnet.analyses import STAGES
from hubnet.analyses.compare.plan import compared_pairs
from hubnet.config.sections import Settings
from hubnet.prepare.tables import Prepared, read_study
from hubnet.report.requests import check_palette, requested_rank, requested_taxa
from hubnet.resample.fitting import fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.stage import InMemory, Inputs, running
from hubnet.stages.validate import validate
from hubnet.tables.names import MAIN_TABLE


def prepare(settings: Settings, in_memory: InMemory = None) -> Prepared:
    return checked(read_study(settings, in_memory), settings, in_memory)


def checked(prepared: Prepared, settings: Settings, in_memory: InMemory = None) -> Prepared:
    """Refuse a study that some stage or figure could not be made of."""
    study = prepared.study
    requested_rank(settings.figures, list(study.taxonomy))
    requested_taxa(settings.figures, dict(zip(study.taxa, study.labels, strict=True)))
    lineages = {name for names in study.taxonomy.values() for name in names}
    check_palette(settings.figures, {MAIN_TABLE, *settings.extra_tables, *lineages})
    if settings.permutation.pairs:  # They are drawn even where nothing is tested.
        compared_pairs(study.groups, settings)
    validate(study, settings, STAGES)
    stages = running(STAGES, settings)
    further = {stage.name: stage.read(settings, in_memory) for stage in stages if stage.read}
    return replace(prepared, further=further)


def analysed(prepared: Prepared, settings: Settings, pool: Pool) -> dict[str, bytes]:
    """The files of every table that follows from a prepared study."""
    with threadpool_limits(1):
        fits = fit_groups(prepared.study, settings)
    return run_stages(STAGES, Inputs(prepared.study, fits, settings, prepared.further), pool)
