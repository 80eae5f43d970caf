"""The rows of the calibration's tables."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hubnet.config.schema import Config, merge
from hubnet.simulate.calibration import designs, measures
from hubnet.simulate.calibration.cohort_rows import COHORT_ROWS
from hubnet.simulate.calibration.designs import (
    REAL_MARGINS,
    Drawn,
    Source,
    batches,
    groups,
    lost_hub,
    subjects,
)
from hubnet.simulate.calibration.gradient_rows import GRADIENT_ROWS
from hubnet.simulate.calibration.hub_rows import HUB_ROWS
from hubnet.simulate.calibration.time_rows import TIME_ROWS
from hubnet.simulate.calibration.trial import Row
from hubnet.simulate.calibration.variable_rows import VARIABLE_ROWS

Design = Callable[[Source], Drawn]

_SUBJECT: Config = {"design": {"subject": "subject"}}
_STRATA: Config = {"design": {"strata": "batch"}}
_COVARIATE: Config = {"design": {"covariates": ["batch"]}}
_PAPER: Config = {"preset": "paper"}
_UNMATCHED: Config = {"permutation": {"match_abundance": False}}
_UNCENTRED: Config = {"permutation": {"match_abundance": False, "centre": False}}
_ANY_DEPTH: Config = {"permutation": {"match_abundance": False, "match_depth": False}}
# The fewest with which a pair out of three groups can decide the verdict.
_THREE: Config = {"permutation": {"replicates": 119}}
_STABLE: Config = {"permutation": {"network": "stable"}, "bootstrap": {"replicates": 10}}

# Each subject's samples in the two groups. The mice are those of the bundled example.
_MICE = partial(subjects, visits=[(3, 9)] * 6 + [(12, 0)] * 6)
_PAIRS = partial(subjects, visits=[(1, 1)] * 50)
_STRAYS = partial(subjects, visits=[(1, 0), (0, 1)] * 35 + [(3, 0), (0, 3)] * 5)
_SHIFTED, _FAR = partial(groups, shift=0.7), partial(groups, shift=1.5)
_TENFOLD = partial(groups, depths=(3, 0.3))
_LOST_SHIFTED = partial(lost_hub, shift=0.7)
_FEW, _MANY = partial(groups, sizes=(23,), kind="i"), partial(groups, sizes=(100,), kind="i")
_EMPTY = partial(groups, sizes=(50,), kind="empty")


def _level(draw: Design, typed: Config | None = None, refit_every: int = 13) -> Row:
    typed = merge({"permutation": {"replicates": 39}}, typed or {})
    return Row("level", draw, partial(measures.level, refit_every=refit_every), typed, pooled=True)


def _real(shallow: float = 1, apart: float = 0) -> Row:
    row = _level(partial(designs.real_split, shallow=shallow, apart=apart))
    return replace(row, counts=(REAL_MARGINS,), runs=2 * row.runs)


def _misused(draw: Design, typed: Config | None = None) -> Row:
    return replace(_level(draw, typed), pooled=False, runs=13)


def _costly(typed: Config, refits: int) -> Row:
    measure = partial(measures.level, refit_every=1, refits=refits)
    return replace(_level(_SHIFTED, typed), measure=measure, pooled=False, runs=30, large_runs=8)


def _power(draw: Design, typed: Config | None = None, runs: int = 50, refit_every: int = 0) -> Row:
    typed = merge({"permutation": {"replicates": 199}}, typed or {})
    return Row("power", draw, partial(measures.power, refit_every=refit_every), typed, runs)


def _edges(draw: Design, typed: Config | None = None) -> Row:
    return Row("edges", draw, measures.stable_edges, typed or {}, runs=6, large_runs=4)


ROWS = {
    "real_split": _real(),
    "real_tenfold_depth": _real(shallow=0.1),
    "real_moved_apart": _real(apart=1.5),
    "shifted_means": _level(_SHIFTED),
    "far_shifted_means": _level(_FAR, refit_every=3),
    "far_relative": _level(partial(_FAR, relative=True)),
    "far_paired": _level(partial(_PAIRS, shift=1.5), _SUBJECT),
    "far_strata": _level(partial(batches, shift=1.5), _STRATA),
    "far_covariate": _level(partial(batches, shift=1.5), _COVARIATE),
    "unequal_sizes": _level(partial(groups, sizes=(20, 80))),
    "small_groups": _level(partial(groups, sizes=(20, 20))),
    "tenfold_depth": _level(_TENFOLD),
    "nearly_twofold_depth": _level(partial(groups, depths=(1, 1 / 1.8))),
    "three_equal_groups": replace(
        _level(partial(groups, sizes=(30, 40, 50)), _THREE), large_runs=20
    ),
    "beside_a_third": Row(
        "level",
        partial(lost_hub, sizes=(50,) * 3),
        measures.first_pair,
        {"permutation": {"replicates": 59}},
        large_runs=20,
    ),
    "absent_taxon": _level(designs.absent_taxon),
    "paired": _level(_PAIRS, _SUBJECT),
    "repeated": _level(_MICE, _SUBJECT),
    "unequal_repeats": _level(partial(subjects, visits=[(10, 0), (0, 3)] * 15), _SUBJECT),
    "stray_repeats": _level(_STRAYS, _SUBJECT),
    "batch_as_strata": _level(batches, _STRATA),
    "batch_as_covariate": _level(batches, _COVARIATE),
    "q_values": _costly({}, refits=199),
    "stable_network": _costly(_STABLE, refits=19),
    # What goes wrong without the right settings, or beyond their reach.
    "far_profiles": _misused(partial(designs.profiles, shift=1.5)),
    "batch_ignored": _misused(batches),
    "repeats_ignored": _misused(_MICE),
    "abundance_unmatched": _misused(_FAR, _UNMATCHED),
    "depth_unmatched": _misused(_TENFOLD, _ANY_DEPTH),
    "shifted_uncentred": _misused(_SHIFTED, _UNCENTRED),
    "lost_hub": _power(lost_hub, refit_every=5),
    "lost_hub_shifted": _power(_LOST_SHIFTED, runs=25),
    "own_hubs": Row("power", designs.own_hubs, measures.verdict, _THREE, runs=10),
    "n23": _edges(_FEW),
    "n23_paper": _edges(_FEW, _PAPER),
    "n100": _edges(_MANY),
    "empty": _edges(_EMPTY),
    "empty_paired": _edges(partial(_PAIRS, kind="empty"), _SUBJECT),
    "empty_repeated": _edges(partial(_MICE, kind="empty"), _SUBJECT),
    "empty_repeats_ignored": _edges(partial(_MICE, kind="empty")),
    "empty_batch_as_covariate": _edges(partial(batches, kind="empty"), _COVARIATE),
    "empty_batch_ignored": _edges(partial(batches, kind="empty")),
}
ROWS |= HUB_ROWS | GRADIENT_ROWS | VARIABLE_ROWS | COHORT_ROWS | TIME_ROWS
# Rows that are run only when they are named.
ON_REQUEST = {
    "lost_hub_paper": _power(lost_hub, _PAPER, refit_every=1),
    "lost_hub_uncentred": _power(_LOST_SHIFTED, _UNCENTRED, refit_every=1),
    "n23_bic": _edges(_FEW, {"bootstrap": {"tuning": "bic"}}),
    "n100_paper": _edges(_MANY, _PAPER),
    "empty_paper": _edges(_EMPTY, _PAPER),
    "empty_stray_repeats": _edges(partial(_STRAYS, kind="empty"), _SUBJECT),
}
