"""Networks along a gradient, and the test of whether they change."""

import numpy as np
import pandas as pd
import pytest
from environment.planted import TAXA, TRUE_EDGES, analysed, inputs, paired, pairs, prepared, tables

from hubnet.analyses.gradient.axis import Axis
from hubnet.analyses.gradient.matching import kept_along
from hubnet.analyses.gradient.rewiring import find_change
from hubnet.analyses.gradient.samples import GradientSamples
from hubnet.analyses.gradient.shuffles import Shuffles
from hubnet.tables.frames import Tables

ALONG = {"gradient": "place"}
PARTNERS = TAXA[7:18]


def fading(rng, samples=240):
    """t06 is a hub in the first half only. t18 and t19 merely share a trend."""
    logs, place = paired(rng, samples), np.linspace(0, 1, samples)
    logs[:, 7:18] += 1.2 * np.outer(logs[:, 6] * (place < 0.5), np.resize([1, -1], 11))
    logs[:, 18:] += 4 * np.sin(np.pi * place)[:, None] - 3
    return inputs(rng, logs, {"place": place})


@pytest.fixture(scope="module")
def files():
    return analysed(fading(np.random.default_rng(1)), design=ALONG)[0]


def change(data, design=ALONG, **config):
    ready, settings = prepared(data, design=design, **config)
    return find_change(GradientSamples(ready.study, 0), settings)


def test_the_hub_fades_the_pairs_stay_and_a_shared_trend_is_no_edge(files):
    edges = Tables(files)["gradient/edges"].query("stable")
    first, last = (pairs(edges[edges["point"] == point]) for point in (1, 4))
    assert first & last >= TRUE_EDGES
    assert sum(("t06", partner) in first for partner in PARTNERS) >= 9
    assert not last & {("t06", partner) for partner in PARTNERS}
    assert ("t18", "t19") not in pairs(edges)
    hubs = Tables(files)["gradient/nodes"].query("hub and taxon == 't06'")
    assert 1 in set(hubs["point"]) <= {1, 2, 3}


def test_the_test_finds_it(files):
    tests = Tables(files)["gradient/rewiring"]
    assert pd.isna(tests["taxon"][0])
    assert tests["p_value"][0] == 0.01
    named = set(tests.query("p_adjusted <= 0.05")["taxon"].dropna())
    assert "t06" in named
    assert not named & set(TAXA[:6])
    (hub,) = tests.query("taxon == 't06'").itertuples()
    assert hub.partner in PARTNERS
    assert abs(hub.correlation_low) > 0.5 > 0.25 > abs(hub.correlation_high)


def test_neither_the_order_of_the_input_nor_the_gradient_changes_other_tables(files):
    data = fading(np.random.default_rng(1))
    backwards = {"counts": data["counts"].iloc[::-1, ::-1], "metadata": data["metadata"][::-1]}
    again, plain = analysed(backwards, design=ALONG)[0], analysed(data)[0]
    assert all(again[name] == files[name] for name in files if name.endswith(".tsv"))
    assert all(plain[name] == files[name] for name in plain if name.endswith(".tsv"))


def test_matching_leaves_no_trend_and_thins_only_where_a_taxon_is_commoner():
    rng = np.random.default_rng(2)
    place = np.linspace(0, 1, 600)
    counts = rng.poisson(np.exp(np.column_stack([1 + 4 * place, 5 - 12 * (place - 0.5) ** 2])))
    axis = Axis.of(place)
    kept = kept_along(counts.astype(float), axis.trend[axis.level], np.zeros(600, int))
    means = np.log1p(rng.binomial(counts, kept)).reshape(4, 150, 2).mean(axis=1)
    assert np.ptp(means, axis=0).max() < 0.15
    assert np.polyfit(place, np.log(kept[:, 0]), 1)[0] == pytest.approx(-4, abs=0.2)
    assert kept[:10, 0].min() > 0.8


def test_trends_in_abundance_pass_for_change_unless_they_are_matched():
    p_values = {True: [], False: []}
    for seed in range(12):
        rng = np.random.default_rng(seed)
        logs, place = rng.normal(size=(150, 20)), np.linspace(-1, 1, 150)
        logs[:, :10] = 0.4 * logs[:, :10] + np.repeat(logs[:, :5], 2, axis=1) + 3 * place[:, None]
        logs[:, 10:] += 3
        data = inputs(rng, logs, {"place": place}, mean=1.5)
        for matched, found in p_values.items():
            test = change(data, permutation={"replicates": 19, "match_abundance": matched})
            found.append(test.network.p_value[0])
    assert np.median(p_values[False]) == 0.05
    assert np.median(p_values[True]) > 0.25


def test_places_move_within_strata_and_with_their_subjects():
    subject, stratum = np.repeat(np.arange(12), 3), np.repeat([0, 1], 18)
    shuffles = Shuffles(subject, subject, stratum, 1)
    drawn = np.array([shuffles[index] for index in range(50)])
    assert (drawn.reshape(50, 12, 3).std(axis=2) == 0).all()
    assert (drawn // 6 == stratum).all()
    assert len(np.unique(drawn, axis=0)) == 50


def test_a_series_is_only_ever_reversed_and_every_way_is_tried_once():
    visits = np.array([[0, 1, 5], [2, 3, 4]] * 3)
    shuffles = Shuffles(visits.ravel(), np.repeat(np.arange(6), 3), np.zeros(18, int), 1)
    drawn = np.array([shuffles[index] for index in range(shuffles.available(1000))])
    assert len(np.unique([*drawn, visits.ravel()], axis=0)) == 64
    series = drawn.reshape(63, 6, 3)
    assert ((series == visits).all(axis=2) | (series == visits[:, ::-1]).all(axis=2)).all()


@pytest.mark.parametrize(
    ("columns", "design", "reason"),
    [
        ({"mouse": np.arange(60) // 12}, {"subject": "mouse"}, "needs 6 .* there are 5"),
        ({"mouse": np.arange(60) // 2}, {"subject": "mouse"}, "3 or more samples each"),
        ({"place": np.arange(60) // 20, "lot": np.arange(60) // 20}, {"strata": "lot"}, "strata"),
        ({"place": [*range(15), *[""] * 45]}, {}, "information of 15 samples"),
    ],
)
def test_no_p_value_where_the_design_allows_none(columns, design, reason):
    rng = np.random.default_rng(3)
    data = inputs(rng, paired(rng, 60), {"place": np.arange(60)} | columns)
    tests = tables(data, design=ALONG | design, bootstrap={"replicates": 2})["gradient/rewiring"]
    assert tests["p_value"].isna().all()
    assert tests["reason"].str.contains(reason).all()


def test_no_p_value_for_one_time_series_that_was_not_declared():
    rng = np.random.default_rng(4)
    logs = paired(rng, 100)
    for day in range(1, 100):
        logs[day] = 0.6 * logs[day - 1] + 0.8 * logs[day]
    assert "not independent" in change(inputs(rng, logs, {"place": range(100)})).reason


@pytest.mark.parametrize("kind", ["relative", "transformed"])
def test_dates_other_kinds_of_table_and_a_method_that_needs_counts(kind):
    data = fading(np.random.default_rng(1), 160)
    data["metadata"]["place"] = pd.date_range("2024-01-01", periods=160).strftime("%Y-%m-%d")
    shares = data["counts"] / data["counts"].sum()
    data["counts"] = shares if kind == "relative" else np.log(data["counts"] + 1)
    config = {"input": {"kind": kind}, "gradient": {"points": 2}}
    config |= {"model": {"method": "sparcc"}} if kind == "relative" else {}
    found = tables(data, design=ALONG, bootstrap={"replicates": 3}, **config)
    assert [label[:7] for label in found["gradient/points"]["label"]] == ["2024-02", "2024-04"]
    assert found["gradient/rewiring"]["p_value"][0] <= 0.05
    assert found["gradient/summary"]["method"][0] != "sparcc"


def test_without_permutations_the_summary_says_why_there_is_no_test():
    data, few = fading(np.random.default_rng(1), 120), {"replicates": 2}
    files = analysed(data, design=ALONG, permutation={"replicates": 0}, bootstrap=few)[0]
    assert list(Tables(files)["gradient/summary"]["reason"]) == ["permutation.replicates is 0"]
