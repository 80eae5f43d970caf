"""The centred log-ratio, against scikit-bio's, which the released tables came from."""

import numpy as np
import pytest
from skbio.stats.composition import clr

from hubnet.config.defaults import resolve
from hubnet.prepare.transform import transform


@pytest.mark.parametrize("shape", [(1, 2), (7, 3), (40, 130), (300, 1100)])
def test_each_table_gets_the_bits_of_scikit_bio(shape):
    rng = np.random.default_rng(shape)
    counts = rng.negative_binomial(0.4, 0.002, shape).astype(float)
    table_of = (np.arange(shape[1]) % 3 == 1).astype(int)
    settings = resolve({"transform": {"zeros": "pseudocount", "pseudocount": 0.5}}).transform
    values, _ = transform(counts, table_of, ["counts", "counts"], settings)
    for own in (table_of == 0, table_of == 1):
        part = counts[:, own]
        part[part == 0] = 0.5
        assert (values[:, own] == clr(part)).all()
