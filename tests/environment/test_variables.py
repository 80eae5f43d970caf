"""A planted driver: named unasked, tied to its taxa, and explaining the edges that it makes."""

import numpy as np
import pandas as pd
import pytest
from environment.planted import TAXA, TRUE_EDGES, inputs, paired, pairs, tables

from hubnet.analyses.environment.hint import hint
from hubnet.analyses.environment.regression import span
from hubnet.analyses.environment.ties import direct_ties
from hubnet.analyses.environment.weakening import Correlations
from hubnet.resample.fitting import Network

FOLLOWERS = TAXA[8:19]
SLOPES = np.array([4, *[1, -1] * 5])


@pytest.fixture(scope="module")
def data():
    """The first follower tracks pH so closely that it stands in for it, as a hub."""
    rng = np.random.default_rng(1)
    logs, ph = paired(rng, 150), rng.normal(size=150)
    logs[:, 8:19] += np.outer(ph, SLOPES)
    logs[:, 8] /= 3
    columns = {
        "pH": ph,
        "acid": np.where(ph < 0, "yes", "no"),
        "noise": rng.normal(size=150),
        "plot": [f"P{number}" for number in rng.integers(25, size=150)],
        "tube": [f"T{number}" for number in range(150)],
        "rare": [1, 2] + [""] * 148,
    }
    return inputs(rng, logs, columns)


@pytest.fixture(scope="module")
def plain(data):
    return tables(data)


@pytest.fixture(scope="module")
def allowed(data):
    return tables(data, design={"variables": ["pH", "noise"]})


def stable_pairs(found):
    return pairs(found["networks/all/edges"].query("stable"))


def test_the_driver_is_named_ahead_of_its_coarse_copy(plain):
    drivers = plain["environment/drivers"].set_index("variable")
    assert list(drivers.index[drivers["drives"]]) == ["pH", "acid"]
    skipped = {"tube": "ids, or too many categories", "rare": "missing in most samples"}
    assert drivers["skipped"].dropna().to_dict() == skipped
    assert "add pH to design.variables" in hint(plain["environment/drivers"])


def test_a_driver_that_is_allowed_for_leaves_no_hint(allowed):
    assert hint(allowed["environment/drivers"]) == ""


def test_a_copy_of_the_group_drives_nothing(data):
    sheet = data["metadata"].assign(copy=lambda sheet: sheet["acid"] + "!")[["acid", "copy"]]
    drivers = tables(data | {"metadata": sheet}, group="acid")["environment/drivers"]
    assert list(drivers.query("variable == 'copy'")["skipped"]) == ["constant"] * 2


def test_the_edges_that_it_makes_are_explained_and_the_true_ones_stay(plain, allowed):
    made = {pair for pair in stable_pairs(plain) if set(pair) <= set(FOLLOWERS)}
    explained = allowed["environment/explained"]
    assert len(made) >= 5
    assert len(made & pairs(explained)) >= 0.8 * len(made)
    assert pairs(explained) <= stable_pairs(plain) - TRUE_EDGES
    assert set(explained["variable"]) == {"pH"}
    assert stable_pairs(allowed) >= TRUE_EDGES
    (counts,) = allowed["environment/summary"].itertuples()
    assert counts.stable_without == len(stable_pairs(plain))
    assert counts.kept + counts.explained + counts.slipped == counts.stable_without
    assert counts.kept + counts.gained == len(stable_pairs(allowed))


def test_the_indicator_is_a_hub_only_while_the_variable_is_ignored(plain, allowed):
    assert list(plain["networks/all/nodes"].query("hub")["taxon"]) == ["t08"]
    hubs = allowed["environment/explained_hubs"]
    assert hubs[["taxon", "variable"]].to_numpy().tolist() == [["t08", "pH"]]
    assert list(allowed["networks/all/nodes"]["taxon"]) == TAXA


def test_only_its_followers_are_tied_to_it(allowed):
    ties = allowed["environment/associations"].query("stable").sort_values("taxon")
    assert (set(ties["variable"]), list(ties["taxon"])) == ({"pH"}, FOLLOWERS)
    np.testing.assert_array_equal(np.sign(ties["partial_correlation"]), np.sign(SLOPES))


@pytest.mark.parametrize("method", ["hw", "mb", "sparcc"])
def test_categories_work_with_other_methods_and_name_their_level(method):
    rng = np.random.default_rng(2)
    logs, soil = paired(rng, 90), np.resize(["clay", "loam", "sand"], 90)
    logs[:, 10:13] += 3 * (soil == "clay")[:, None]
    config = {"design": {"variables": ["soil"]}, "model": {"method": method}}
    found = tables(inputs(rng, logs, {"soil": soil}), **config)
    ties = found["environment/associations"].query("stable")
    assert set(ties["taxon"]) == set(TAXA[10:13])
    assert (set(ties["level"]), ties["partial_correlation"].min() > 0) == ({"clay"}, True)
    assert any(set(pair) <= set(TAXA[10:13]) for pair in pairs(found["environment/explained"]))


def test_a_variable_that_is_fixed_within_subjects_has_no_ties_and_empty_networks_are_valid():
    rng = np.random.default_rng(3)
    mouse = np.repeat(np.arange(10), 4)
    data = inputs(rng, rng.normal(size=(40, 20)), {"mouse": mouse, "weight": mouse / 2})
    found = tables(data, design={"subject": "mouse", "variables": ["weight"]})
    assert found["environment/associations"].empty
    assert found["environment/explained"].empty


def test_correlations_given_a_variable_are_those_of_the_residuals():
    rng = np.random.default_rng(4)
    columns = rng.normal(size=(30, 5)) @ rng.normal(size=(5, 5))
    columns -= columns.mean(axis=0)
    network = Network(2, np.array([0]), np.array([1]), np.ones(1))
    precision = np.linalg.inv(np.cov(columns.T))
    expected = -precision[0, 1] / np.sqrt(precision[0, 0] * precision[1, 1])
    _, given = Correlations(columns[:, :2], network).given([columns[:, :0], span(columns[:, 2:])])
    assert given == pytest.approx([expected])
    ties = direct_ties(columns[:, [0, 2, 3, 4]], columns[:, [1]], [np.arange(1, 4)] * 4, [], 30)
    assert ties.partial_correlation[0] == pytest.approx(expected)


def test_an_effect_that_passes_through_a_neighbour_is_no_tie():
    rng = np.random.default_rng(5)
    driver, first, second, third = rng.normal(size=(4, 500))
    # The second follows the first, driver and all; the third shares only the first's own part.
    columns = pd.DataFrame([driver + first, driver + first + second, first + third, driver]).T
    columns = (columns - columns.mean()).to_numpy()
    around = [np.array([1, 2]), np.array([0]), np.array([0])]
    ties = direct_ties(columns[:, :3], columns[:, 3:], around, [], 500)
    assert list(ties.chosen) == [True, False, False]
