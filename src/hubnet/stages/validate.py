"""Every reason to refuse a study that shows only once the data are read.

They are all here so that no later stage refuses: by then earlier results have been replaced.
"""

from hubnet._errors import InputError
from hubnet._random import stream
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.config.sections import Settings
from hubnet.estimate.settings import check_model, check_size
from hubnet.prepare.study import Study
from hubnet.report.requests import check_palette, requested_rank, requested_taxa
from hubnet.resample.observations import observe_group
from hubnet.tables.names import MAIN_TABLE

FEWEST_EFFECTIVE_SAMPLES = 4


def validate(study: Study, settings: Settings) -> None:
    check_model(settings.model, study.taxa)
    tested_comparisons(study.groups, settings)
    requested_rank(settings.figures, list(study.taxonomy))
    requested_taxa(settings.figures, dict(zip(study.taxa, study.labels, strict=True)))
    lineages = {name for names in study.taxonomy.values() for name in names}
    check_palette(settings.figures, {MAIN_TABLE, *settings.extra_tables, *lineages})
    for group, name in enumerate(study.groups):
        dataset = observe_group(study, group, settings).dataset(stream(settings.seed, "fit", name))
        check_size(settings.model, dataset)
        if dataset.n < FEWEST_EFFECTIVE_SAMPLES:
            raise InputError(
                f"Group {name!r} holds the information of {dataset.n:.0f} samples once "
                "design.subject and design.covariates are allowed for, and a network needs "
                f"{FEWEST_EFFECTIVE_SAMPLES}. Leave it out with `groups`, or use fewer covariates."
            )
