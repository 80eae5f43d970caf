"""What an estimator's record says of it is true, and cheap to read."""

import subprocess
import sys
from dataclasses import fields

import numpy as np
import pytest
from estimate.models import CHOICES, model

from hubnet.config.sections import ModelSettings
from hubnet.estimate.counts import Counted
from hubnet.estimate.methods import named
from hubnet.estimate.search import select, settle_scale
from hubnet.estimate.settings import used_keys

OTHER_VALUES = {
    "gamma1": 2,
    "gamma2": 3,
    "ridge": 0.01,
    "ebic_gamma": 5,
    "stars_threshold": 0.6,
    "stars_subsamples": 2,
    "hub_rule": "two-means",
    "adaptive": True,
    "hubs": ["1"],
    "hgl_c": 0.01,
    "sparcc_threshold": 0.01,
    "spiec_easi_lambdas": 2,
    "spiec_easi_ratio": 0.9,
    "spring_threshold": 0.9,
}


def test_reading_the_records_imports_no_numba():
    code = f"import sys, hubnet.estimate.methods as m; [*map(m.named, {list(CHOICES)})]\n"
    code += "import hubnet.resample.bootstrap; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_every_key_of_the_model_has_an_estimator_that_uses_it():
    ways = [model(name, criterion=criterion) for name in CHOICES for criterion in ("bic", "ebic")]
    assert set().union(*map(used_keys, ways)) == {field.name for field in fields(ModelSettings)}
    assert "hubs" in used_keys(model("hw-direct", also=["two-step"]))
    assert "hub_rule" not in used_keys(model("two-step", hubs=["1"]))


@pytest.mark.parametrize("name", CHOICES)
def test_keys_that_are_said_to_be_unused_change_nothing(name):
    rng = np.random.default_rng(3)
    counts = rng.poisson(np.exp(3 + rng.normal(size=(40, 6)) + rng.normal(size=(40, 1)))) + 0.0
    values = recipe.transform(counts) if (recipe := named(name).recipe) else np.log1p(counts)

    def precision(settings):
        dataset = Counted(values, counts, rng=np.random.default_rng(1))
        return select(dataset, settle_scale(dataset, settings)).precision

    usual = model(name, stars_subsamples=4)
    unused = {key: value for key, value in OTHER_VALUES.items() if key not in used_keys(usual)}
    np.testing.assert_array_equal(precision(usual), precision(usual.changed(**unused)))
