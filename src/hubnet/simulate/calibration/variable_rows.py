"""The calibration of design.variables, of the screen for drivers and of the modules' traits."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from hubnet._level import LEVEL
from hubnet._types import Bools
from hubnet.analyses.environment.associations import association_rows
from hubnet.analyses.environment.drivers import driver_rows
from hubnet.analyses.environment.explained import Explained
from hubnet.analyses.environment.modules import module_tables
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.tables import variable_bootstraps
from hubnet.analyses.networks.metrics import measure
from hubnet.analyses.networks.stable import stable_network
from hubnet.resample.fitting import Network, fit_groups
from hubnet.simulate.calibration.designs import Drawn, Source
from hubnet.simulate.calibration.gradient_rows import series
from hubnet.simulate.calibration.trial import Outcome, Row, Share, Trial
from hubnet.simulate.graphs import draw_truth
from hubnet.tables.frames import Row as TableRow

DRIVEN = 4  # One taxon in so many follows the driver: the first, the fifth, and so on.


def driven(source: Source, samples: int = 100, effect: float = 1) -> Drawn:
    """The driver moves a taxon by 0.7 to 1.5 of its own deviations. Ten columns move none."""
    rng = source.rng
    truth = draw_truth(str(rng.choice(["ii", "iv", "hub-free"])), source.taxa, rng)
    driver = rng.normal(size=samples)
    slopes = rng.choice([-1, 1], source.taxa) * rng.uniform(0.7, 1.5, source.taxa) * truth.spread
    slopes *= effect * (np.arange(source.taxa) % DRIVEN == 0)
    counts = source.counts(truth.sample(samples, rng) + np.outer(driver, slopes))
    columns = {f"number{index}": rng.normal(size=samples) for index in range(5)}
    codes = {f"category{levels}": rng.integers(levels, size=samples) for levels in range(2, 7)}
    return Drawn(counts, np.zeros(samples, int), truth, {"driver": driver, **columns, **codes})


def wandering(source: Source) -> Drawn:
    """Series beside columns that have nothing to do with them: of the subjects, and drifting."""
    drawn, rng = series(source), source.rng
    subject = drawn.columns["subject"].astype(int)
    fixed = {f"fixed{index}": rng.normal(size=subject.max() + 1)[subject] for index in range(5)}
    drifting = {f"drift{index}": rng.normal(size=len(subject)).cumsum() for index in range(5)}
    return Drawn(drawn.counts, drawn.group, drawn.truth, {"subject": subject, **fixed, **drifting})


def explanation(trial: Trial) -> Outcome:
    """A made edge is stable without the driver, is not true, and joins two taxa that follow it."""
    assert trial.drawn.truth
    own, columns = _network(trial), trial.columns
    indices = range(trial.settings.bootstrap.replicates)
    drawn = list(variable_bootstraps(own.study, own.group, own.fit, trial.settings, indices))
    found = Explained(own, (each.unadjusted for each in drawn), trial.settings)
    follows = columns % DRIVEN == 0
    edges = found.edges
    true = trial.drawn.truth.adjacency[columns[edges.rows], columns[edges.columns]]
    made = ~true & follows[edges.rows] & follows[edges.columns]
    explained = _among(edges, own.taxa, found.edge_rows())
    ties = association_rows(own, "driver", (each.tied["driver"] for each in drawn), trial.settings)
    tied = np.isin(own.taxa, [row["taxon"] for row in ties if row["stable"]])
    return {
        "made_explained": _share(explained[made]),
        "true_explained": _share(explained[true]),
        "true_still_stable": _share(np.isin(edges.pairs, own.stable.pairs)[true]),
        "followers_tied": _share(tied[follows]),
        "ties_false": _share(~follows[tied]),
    }


def screening(trial: Trial) -> Outcome:
    own = _network(trial)
    named = {row["variable"] for row in driver_rows(own, trial.settings) if row["drives"]}
    found: dict[str, bool | float | Share] = {"other_named": bool(named - {"driver", "log_depth"})}
    if "driver" in trial.study.sheet:
        found["driver_named"] = "driver" in named
    traits = module_tables([own], trial.settings).get("environment/module_traits")
    if traits is not None and len(traits):
        unrelated = traits[~traits["variable"].isin(["driver", "log_depth"])]
        found["unrelated_traits"] = _share(unrelated["p_value"].to_numpy(float) <= LEVEL)
    return found


def _network(trial: Trial) -> GroupNetwork:
    (fit,) = fit_groups(trial.study, trial.settings)
    stable = stable_network(trial.study, 0, fit, trial.settings)
    modules = measure(stable.network).modules
    return GroupNetwork(trial.study, 0, fit, stable.network, stable.hubs, modules)


def _among(edges: Network, taxa: list[str], rows: Iterable[TableRow]) -> Bools:
    listed = {(row["source"], row["target"]) for row in rows}
    ends = zip(edges.rows, edges.columns, strict=True)
    return np.array([(taxa[one], taxa[other]) in listed for one, other in ends], bool)


def _share(outcomes: Bools) -> Share:
    return Share(outcomes.sum(), len(outcomes))


_row = partial(Row, "variables", runs=12, large_runs=5)
VARIABLE_ROWS = {
    "driver_as_variable": _row(driven, explanation, {"design": {"variables": ["driver"]}}),
    "driver_unnamed": _row(driven, screening),
    "no_driver": _row(partial(driven, samples=40, effect=0), screening),
    "no_driver_series": _row(wandering, screening, {"design": {"subject": "subject"}}),
}
