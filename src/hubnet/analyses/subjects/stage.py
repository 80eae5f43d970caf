"""Do subjects who have more of one taxon have more of another, as their samples do?"""

from hubnet.stages.stage import Frames, Inputs, Stage


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.subjects.tables import subject_tables

    return subject_tables(inputs.study, inputs.fits, inputs.settings)


STAGE = Stage(
    name="subjects",
    about="Each pair's correlation within subjects and between them.",
    tables=_tables,
    is_on=lambda settings: settings.design.subject,
    applies=lambda size: size.within_subject,
    figures=("subjects",),
)
