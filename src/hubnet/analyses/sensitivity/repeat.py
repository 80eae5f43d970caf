"""One analysis of a sensitivity study, from the input files to the verdict."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hubnet._errors import InputError
from hubnet.analyses.compare.comparison import permuted_fits
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.analyses.compare.tables import comparison_tables
from hubnet.analyses.networks.tables import network_tables
from hubnet.analyses.sensitivity.plan import analyses
from hubnet.config.sections import Settings
from hubnet.prepare.stage import prepare
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import fit_groups
from hubnet.tables.frames import as_files

_KEPT = ("summary.tsv", "nodes.tsv", "edges.tsv", "verdict.tsv", "rewiring.tsv")


class Repeat(NamedTuple):
    files: dict[str, bytes]
    refusal: str = ""


def check_analyses(settings: Settings, held: Mapping[str, bytes] | None = None) -> None:
    """Refuse the user's own analyses that cannot run. Those of the preset are only passed over."""
    for analysis in analyses(settings):
        if analysis.name in settings.sensitivity.analyses:
            try:
                prepare(analysis.settings, held)
            except InputError as error:
                raise InputError(f"sensitivity.analyses.{analysis.name}: {error}") from None


def repeated(settings: Settings, held: Mapping[str, bytes] | None = None) -> Iterator[Repeat]:
    """Yields once. `settings` are the analysis's own; a study run with them has these tables."""
    try:
        study = prepare(settings, held).study
    except InputError as error:
        yield Repeat({}, str(error))
        return
    fits = fit_groups(study, settings)
    indices = range(settings.bootstrap.replicates)
    drawn = [list(bootstrap_group(study, *fit, settings, indices)) for fit in enumerate(fits)]
    frames = network_tables(study, fits, drawn, settings)
    if planned := tested_comparisons(study.groups, settings):
        indices = range(settings.permutation.replicates)
        permuted = [list(permuted_fits(study, pair, fits, settings, indices)) for pair in planned]
        frames |= comparison_tables(study, fits, permuted, settings)
    yield Repeat({name: text for name, text in as_files(frames).items() if name.endswith(_KEPT)})
