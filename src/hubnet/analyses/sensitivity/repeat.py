"""One analysis of a sensitivity study, from the input files to the verdict."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from hubnet._errors import InputError
from hubnet.analyses.compare.stage import STAGE as COMPARE
from hubnet.analyses.networks.stage import BOOTSTRAP
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.analyses.sensitivity.plan import REPEATED, Analysis, analyses
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.prepare.tables import read_study
from hubnet.resample.fitting import GroupFit, Network, fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.size import Size
from hubnet.stages.stage import InMemory, Inputs
from hubnet.stages.validate import validate
from hubnet.tables.frames import Tables


class Variant(NamedTuple):
    """The study as one analysis reads it, or the reason why it cannot."""

    analysis: Analysis
    study: Study | None
    refusal: str = ""


class Repeat(NamedTuple):
    """The costly part of an analysis. Its bootstraps are kept, so any threshold can be applied."""

    fits: Sequence[GroupFit]
    bootstraps: list[list[Network]]
    comparison: dict[str, bytes]


def read_variants(settings: Settings, in_memory: InMemory) -> list[Variant]:
    """The user's own analyses are refused if they cannot run; the preset's are passed over."""
    variants = []
    for analysis in analyses(settings):
        try:
            study = read_study(analysis.settings, in_memory).study
            validate(study, analysis.settings, REPEATED)
            variants.append(Variant(analysis, study))
        except InputError as error:
            if analysis.name in settings.sensitivity.analyses:
                raise InputError(f"sensitivity.analyses.{analysis.name}: {error}") from None
            variants.append(Variant(analysis, None, str(error)))
    return variants


def repeated(variant: Variant) -> Repeat | None:
    study, settings = variant.study, variant.analysis.settings
    if study is None:
        return None
    inputs = Inputs(study, fit_groups(study, settings), settings)
    bootstraps = Pool().drawn(BOOTSTRAP, inputs, Size.of(study, settings))
    files = run_stages([COMPARE], inputs, Pool())
    kept = {name: files[name] for name in files if name.endswith(("verdict.tsv", "rewiring.tsv"))}
    return Repeat(inputs.fits, bootstraps, kept)


def repeat_tables(variant: Variant, repeat: Repeat | None) -> Tables:
    """A study that is run with the analysis's settings has these tables."""
    if variant.study is None or repeat is None:
        return Tables({})
    inputs = Inputs(variant.study, repeat.fits, variant.analysis.settings)
    drawn = {BOOTSTRAP.rule: repeat.bootstraps}
    return Tables(run_stages([NETWORKS], replace(inputs, drawn=drawn), Pool()) | repeat.comparison)
