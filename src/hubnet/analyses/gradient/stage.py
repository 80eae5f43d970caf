"""How does each group's network change along design.gradient?"""

from collections.abc import Iterable

from hubnet.analyses.compare.plan import THINNINGS
from hubnet.analyses.compare.stage import tested_taxa
from hubnet.stages.size import Size
from hubnet.stages.stage import Frames, Inputs, Replicates, Stage

_TESTED_WINDOWS = 3


def _points(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.gradient.networks import networks_along
    from hubnet.analyses.gradient.samples import GradientSamples

    samples = GradientSamples(inputs.study, group)
    return networks_along(samples, inputs.fits[group], inputs.settings, indices)


def _shuffles(inputs: Inputs, group: int, indices: range) -> Iterable[object]:
    from hubnet.analyses.gradient.rewiring import ChangeTest
    from hubnet.analyses.gradient.samples import GradientSamples

    return ChangeTest(GradientSamples(inputs.study, group), inputs.settings).shuffled(indices)


def _shuffle_seconds(size: Size) -> float:
    once = size.correlation_seconds(tested_taxa(size)) / len(size.groups)
    return _TESTED_WINDOWS * THINNINGS * once


def _tables(inputs: Inputs) -> Frames:
    from hubnet.analyses.gradient.tables import gradient_tables

    points, shuffled = inputs.drawn["gradient_points"], inputs.drawn["gradient_shuffles"]
    return gradient_tables(inputs.study, inputs.fits, points, shuffled, inputs.settings)


POINTS = Replicates(
    rule="gradient_points",
    title="Networks along the gradient",
    draw=_points,
    count=lambda size: size.settings.gradient.points,
    seconds=lambda size: size.settings.bootstrap.replicates * size.fit_seconds(),
    uses=("design.gradient", "gradient", "bootstrap.replicates"),
)
SHUFFLES = Replicates(
    rule="gradient_shuffles",
    title="Test of the gradient",
    draw=_shuffles,
    count=lambda size: size.settings.permutation.replicates,
    seconds=_shuffle_seconds,
    uses=("design.gradient", "permutation.match_abundance"),
)
STAGE = Stage(
    name="gradient",
    about="The networks at points along the gradient, and tests of whether they change.",
    tables=_tables,
    is_on=lambda settings: settings.design.gradient,
    owns=("design.gradient", "gradient"),
    uses=("bootstrap", "hubs", "permutation.replicates"),
    replicates=(POINTS, SHUFFLES),
    figures=("gradient-{a}", "degrees-along"),
)
