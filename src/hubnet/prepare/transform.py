"""Zero replacement and the centred log-ratio."""

import numpy as np

from hubnet._types import Floats, Ints, Settings


def transform(
    abundances: Floats, table_of: Ints, kinds: list[str], settings: Settings
) -> tuple[Floats, Floats]:
    """The (n, p) values and the (n, t) references, by the config's `transform` section."""
    # scikit-bio takes a second to import, which most jobs should not pay.
    from skbio.stats.composition import clr

    values = np.array(abundances, dtype=float, order="C")
    reference = np.zeros((len(values), len(kinds)))
    for table, kind in enumerate(kinds):
        if kind == "transformed":
            continue
        columns = table_of == table
        part = values[:, columns]
        fill = settings["pseudocount"] if kind == "counts" else part[part > 0].min() / 2
        part[part == 0] = fill
        values[:, columns] = clr(part)
        reference[:, table] = np.log(part).mean(axis=1)
    return values, reference
