"""How long a study and each of its jobs will take, judged from its size alone."""

import math
from dataclasses import replace

from hubnet.analyses import STAGES
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.config.defaults import resolve
from hubnet.estimate.methods import method
from hubnet.scheduling.batches import span
from hubnet.stages.size import Size
from hubnet.stages.stage import cpu_seconds, replicates_of, running

_FIXED_SECONDS = 12  # starting the jobs, reading and drawing, which cores hardly shorten
_START_MINUTES = 10  # allowed to each job
_STEP_FITS = 20  # the time, in fits per group, allowed to a job besides its own estimate
# Nodes can be slower, and networks denser, than those behind the estimates.
_TIME_MARGIN = 10
_NOTABLE_SECONDS = 120
_LONG_SECONDS = 3600


def wall_seconds(size: Size, cores: int = 1) -> float:
    """No number of cores takes a study below the time of its longest job."""
    stages = running(STAGES, size.settings, size)
    single = [own.seconds(size) for own in replicates_of(stages) if own.units(size)]
    longest = max(single + [stage.seconds(size) for stage in stages])
    return _FIXED_SECONDS + max(cpu_seconds(stages, size) / cores, longest)


def job_minutes(size: Size, step: str, batch: str | None) -> int:
    """A time limit."""
    seconds = _STEP_FITS * len(size.groups) * size.fit_seconds()
    seconds += sum(stage.seconds(size) for stage in STAGES if stage.name == step)
    units = len(span(batch)) if batch else 1
    seconds += sum(units * own.seconds(size) for own in replicates_of(STAGES) if own.rule == step)
    return _START_MINUTES + math.ceil(_TIME_MARGIN * seconds / 60)


def duration(seconds: float) -> str:
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 1.5 * length:
            return f"{round(seconds / length)} {unit}"
    return f"{max(5, 5 * math.ceil(seconds / 5))} seconds"


def forecast(size: Size, cores: int | None) -> list[str]:
    """What a long study will take, and what a trial with few replicates would take in full."""
    where = f"on {cores} core{'s' * (cores > 1)}" if cores else "of computing"
    lines, planned = [], wall_seconds(size, cores or 1)
    if planned > _NOTABLE_SECONDS:
        lines.append(f"This study will take about {duration(planned)} {where}.")
    usual = resolve({})
    bootstraps, permutations = usual.bootstrap.replicates, usual.permutation.replicates
    full = size.settings.changed(
        bootstrap={"replicates": bootstraps}, permutation={"replicates": permutations}
    )
    in_full = wall_seconds(replace(size, settings=full), cores or 1)
    if in_full > max(2 * planned, _NOTABLE_SECONDS):
        tests = f" and {permutations:,} permutations" if len(size.groups) > 1 else ""
        lines.append(
            f"With {bootstraps} bootstraps{tests} it would take about {duration(in_full)} {where}."
        )
    if planned > _LONG_SECONDS:
        lines.append(advice(size))
    return lines


def advice(size: Size) -> str:
    """The settings that would shorten this study."""
    settings = size.settings
    permutation = settings.permutation
    ways = [f"a higher filter.min_prevalence or rank: there are {size.taxa:,} taxa"]
    if tested_comparisons(size.groups, settings):
        if permutation.network == "stable":
            times = 1 + settings.bootstrap.replicates
            ways.append(f"permutation.network=fitted: the tests need {times} times fewer fits")
        if len(size.groups) > 2 and not (permutation.reference or permutation.pairs):
            ways.append("permutation.reference=GROUP: compare with one group, not all pairs")
        ways.append("fewer permutation.replicates: more can be added later, and 0 skips the tests")
    if settings.model.search == "stepwise":
        ways.append("model.search=quick: nearly always the same networks")
    if method(settings.model).cost > method(usual := resolve({}).model).cost:
        ways.append(f"model.method={usual.method}: the default method")
    ways.append("more cores, or a cluster")
    lines = "".join(f"\n  - {way}" for way in ways)
    return f"These would shorten it:{lines}"
