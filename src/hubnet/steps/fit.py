"""Fit every group's network."""

from hubnet._layout import Layout
from hubnet._types import Settings

SETTINGS = ("seed", "model", "transform.residualise")


def run(settings: Settings, layout: Layout) -> None:
    from hubnet.estimate.settings import check_model
    from hubnet.prepare.study import Study
    from hubnet.resample.fitting import fit_group, settled_model
    from hubnet.resample.storage import write_fits

    study = Study.load(layout.study)
    check_model(settings["model"], study.taxa)
    model = settled_model(study, settings)
    write_fits(
        layout.fits, (fit_group(study, g, model, settings) for g in range(len(study.groups)))
    )
