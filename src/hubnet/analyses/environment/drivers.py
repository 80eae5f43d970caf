"""The screen of the sheet's other columns, and the depth, for one that drives a network."""

from collections.abc import Iterator

import numpy as np

from hubnet._level import LEVEL
from hubnet._random import stream
from hubnet._types import Floats, Ints
from hubnet.analyses.compare.pvalues import upper_tail
from hubnet.analyses.environment.network import GroupNetwork
from hubnet.analyses.environment.regression import span
from hubnet.analyses.environment.residuals import TaxaWithVariables
from hubnet.analyses.environment.weakening import Correlations, loses_half
from hubnet.config.sections import Settings
from hubnet.io.ids import bare
from hubnet.prepare.covariates import LOG_DEPTH
from hubnet.prepare.variables import SUBJECT_HEADER, Variable
from hubnet.resample.fitting import Network
from hubnet.tables.frames import Row

# A driver clearly weakens this share and this number of the edges, beyond chance.
LEAST_SHARE, FEWEST_EDGES = 0.2, 3
# A share of fewer stable edges would be too coarse, so the fitted ones are screened.
FEWEST_STABLE = 20
SHUFFLES = 199
_MEASURES = ("weakened", "weakened_share", "correlation_lost", "hubs", "p_adjusted")


def driver_rows(own: GroupNetwork, settings: Settings) -> Iterator[Row]:
    """A row per column: the strongest first, and last those that could not be screened."""
    stable = own.stable.edges >= FEWEST_STABLE
    network = own.stable if stable else own.fit.network
    columns = [own.variable(name) for name in own.study.sheet if name not in own.study.variables]
    usable = [column for column in columns if not column.why_unusable()]
    found = dict(_screened(own, network, usable, settings)) if usable and network.edges else {}
    ranked = sorted(found, key=lambda name: -found[name]["correlation_lost"])
    for name in dict.fromkeys([*ranked, *(column.name for column in columns)]):
        column = own.variable(name)
        otherwise = "follows from the design" if network.edges else "no edges"
        yield {
            "group": own.name,
            "variable": name,
            "kind": column.kind,
            "samples": column.known.sum(),
            "network": "stable" if stable else "fitted",
            "edges": network.edges,
            **found.get(name, dict.fromkeys(_MEASURES) | {"drives": False}),
            "setting": _setting(column, settings) if name in found else None,
            "skipped": None if name in found else column.why_unusable() or otherwise,
        }


def _screened(
    own: GroupNetwork, network: Network, columns: list[Variable], settings: Settings
) -> Iterator[tuple[str, Row]]:
    left = TaxaWithVariables.of(
        own.study, own.group, [c.terms() for c in columns], settings
    ).residuals()
    correlations, bases = Correlations(left.taxa, network), list(map(span, left.terms))
    given = correlations.given(bases)
    counts = correlations.weakened(given).sum(axis=1)
    large = counts >= max(FEWEST_EDGES, LEAST_SHARE * network.edges)
    p_values = np.full(len(counts), np.nan)
    if large.any():
        rng = stream(settings.seed, "drivers", own.name)
        p_values[large] = _beyond_chance(counts[large], correlations, bases, rng)
    for column, basis, after, p_value in zip(columns, bases, given, p_values, strict=True):
        if basis.size:
            edges = correlations.weakened(after)
            hubs = np.sum(own.hubs & loses_half(network, edges))
            measures = edges.sum(), edges.mean(), correlations.share_lost(after), hubs, p_value
            row = dict(zip(_MEASURES, measures, strict=True))
            yield column.name, row | {"drives": p_value <= LEVEL}


def _beyond_chance(
    counts: Ints, correlations: Correlations, bases: list[Floats], rng: np.random.Generator
) -> Floats:
    """Against the most edges that any column weakens when the sheet's rows are shuffled."""
    orders = (rng.permutation(len(bases[0])) for _ in range(SHUFFLES))
    most = [correlations.weakened(correlations.given(bases, o)).sum(axis=1).max() for o in orders]
    return upper_tail(np.vstack([counts, np.outer(most, np.ones(len(counts)))]))[0]


def _setting(column: Variable, settings: Settings) -> str:
    if column.name == LOG_DEPTH:
        return "design.covariates"
    subjects = SUBJECT_HEADER.fullmatch(bare(column.name)) and not settings.design.subject
    return "design.subject" if subjects else "design.variables"
