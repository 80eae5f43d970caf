"""Zero replacement and the centred log-ratio."""

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.config.sections import (
    TransformSettings,
)

# The estimates for a taxon that is hardly ever seen drift on for ever, so the rounds are fixed.
CENSORED_ROUNDS = 30
_LEAST_SPREAD = 0.1


def transform(
    abundances: Floats, table_of: Ints, kinds: list[str], settings: TransformSettings
) -> tuple[Floats, Floats]:
    """The (n, p) values and the (n, t) references, by the config's `transform` section."""
    values = np.array(abundances, dtype=float, order="C")
    reference = np.zeros((len(values), len(kinds)))
    for table, kind in enumerate(kinds):
        if kind == "transformed":
            continue
        columns = table_of == table
        part = values[:, columns]
        fill = settings.pseudocount if kind == "counts" else part[part > 0].min() / 2
        seen = part > 0
        part[~seen] = fill
        if settings.zeros == "censored":
            part = np.where(seen, part, np.exp(_expected_logs(np.log(part), seen)))
        # scikit-bio's clr gives the same bits, but importing it would cost each study two seconds.
        logs = np.log(part)
        reference[:, table] = logs.mean(axis=1)
        values[:, columns] = logs - reference[:, [table]]
    return values, reference


def censored_step(logs: Floats, seen: Bools, mean: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """A round of EM for normal columns, where a cell not `seen` lies somewhere below its value.

    Returns the cells' expected values, and the columns' new standard deviations.
    """
    from scipy.special import log_ndtr

    limit = (logs - mean) / spread
    hazard = np.exp(-(limit**2) / 2 - log_ndtr(limit)) / np.sqrt(2 * np.pi)
    expected = np.where(seen, logs, mean - spread * hazard)
    unknown = np.where(seen, 0, spread**2 * (1 - limit * hazard - hazard**2))
    variance = expected.var(axis=0) + unknown.mean(axis=0)
    return expected, np.sqrt(np.maximum(variance, _LEAST_SPREAD**2))


def _expected_logs(logs: Floats, seen: Bools) -> Floats:
    """Under log count = the sample's level + the taxon's mean + normal noise of its own size."""
    level = logs.mean(axis=1, keepdims=True)
    expected, spread = logs, np.maximum((logs - level).std(axis=0), _LEAST_SPREAD)
    for _ in range(CENSORED_ROUNDS):
        level = expected.mean(axis=1, keepdims=True)
        ratios, spread = censored_step(logs - level, seen, (expected - level).mean(axis=0), spread)
        expected = ratios + level
    return expected
