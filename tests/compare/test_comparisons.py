from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest
from toy_studies import chain_counts, network_of, run_steps, study_of

import hubnet
from hubnet._errors import InputError
from hubnet.analyses.compare import comparison
from hubnet.analyses.compare.depth import thinned
from hubnet.analyses.compare.inference import compare_all
from hubnet.analyses.compare.plan import comparisons
from hubnet.config.defaults import resolve
from hubnet.resample import fitting


def files(folder):
    paths = [*folder.glob("networks/**/*.*"), *folder.glob("comparison/*")]
    return {path.relative_to(folder): path.read_bytes() for path in paths}


def metric(rows, name):
    return [row for row in rows if row["metric"] == name]


def edges(rows):
    return {(row["source"], row["target"]): float(row["partial_correlation"]) for row in rows}


def test_plan():
    assert comparisons(["a"], None) == []
    assert comparisons(["a", "b"], "b") == [(1, 0)]
    assert comparisons(["a", "b", "c"], None) == [(0, 1), (0, 2), (1, 2), (0, 1, 2)]
    assert comparisons(["a", "b", "c"], "b") == [(1, 0), (1, 2), (0, 1, 2)]
    with pytest.raises(InputError, match=r"permutation\.reference.*a, b"):
        comparisons(["a", "b"], "z")


@pytest.mark.parametrize("network", ["fitted", "stable"])
def test_files_do_not_depend_on_the_batches(tmp_path, network):
    study = study_of(chain_counts(60), [0, 1, 2] * 20)
    typed = {"permutation": {"network": network, "replicates": 7}, "bootstrap": {"replicates": 5}}
    for batch in (3, 100):
        run_steps(study, tmp_path / str(batch), batch, **typed)
    assert files(tmp_path / "3") == files(tmp_path / "100") != {}


def test_a_longer_run_begins_with_the_shorter_one_even_if_it_enumerates(tmp_path):
    study = study_of(chain_counts(10, 6), [0, 1] * 5, subject=np.arange(10) // 2)
    short, long = (
        run_steps(study, tmp_path / str(asked), 20, permutation={"replicates": asked})
        for asked in (9, 60)
    )
    first, second = (metric(t("comparison/permutations"), "density") for t in (short, long))
    assert (first, len(second)) == (second[:10], 32)
    keys = "permutations", "exhaustive", "smallest_p"
    assert [short("comparison/summary")[0][key] for key in keys] == ["9", "false", "0.1"]
    assert [long("comparison/summary")[0][key] for key in keys] == ["32", "true", "0.0625"]


@pytest.mark.filterwarnings("ignore:The criterion was still falling")
def test_enumerated_p_value_equals_one_worked_out_with_the_public_fit(tmp_path):
    study = study_of(chain_counts(11, 6, seed=3), [0] * 5 + [1] * 6)
    typed = {"defaults": 1, "transform": {"residualise": False}, "model": {"scale": "correlation"}}
    table = run_steps(
        study, tmp_path, **typed, permutation={"replicates": 1000, "match_depth": False}
    )
    data = np.vstack([part - part.mean(axis=0) for part in np.split(study.values, [5])])
    differences = []
    for rows in map(list, combinations(range(11), 5)):
        parts = data[rows], np.delete(data, rows, axis=0)
        a, b = (np.count_nonzero(hubnet.fit(x, scale="correlation").precision) for x in parts)
        differences.append(a - b)
    distance = np.abs(462 * np.array(differences) - sum(differences))
    (row,) = metric(table("comparison/global"), "density")
    assert 0 < float(row["p_value"]) == pytest.approx(np.mean(distance >= distance[0])) != 1


@pytest.mark.parametrize("subject", [np.arange(80), np.arange(80) // 2, np.arange(80) // 10])
def test_without_matching_the_tested_network_is_the_fitted_one(tmp_path, subject):
    covariates = np.random.default_rng(1).normal(size=(80, 1))
    study = study_of(chain_counts(80), [0, 1] * 40, subject=subject, covariates=covariates)
    table = run_steps(study, tmp_path, defaults=1)
    for group in "AB":
        tested = [row for row in table("comparison/networks") if row["group"] == group]
        assert edges(tested) == pytest.approx(edges(table(f"networks/{group}/edges")), abs=1e-6)
        assert tested


@pytest.mark.parametrize("tuning", ["matched", "bic"])
def test_the_stable_network_is_what_is_tested_on_request(tmp_path, tuning):
    typed = {"permutation": {"network": "stable", "replicates": 2}, "bootstrap": {"tuning": tuning}}
    table = run_steps(study_of(chain_counts(60), [0, 1] * 30), tmp_path, defaults=1, **typed)
    tested = [row for row in table("comparison/networks") if row["group"] == "B"]
    assert {row["network"] for row in tested} == {"stable"}
    fitted = table("networks/B/edges")
    stable = edges(row for row in fitted if row["stable"] == "true")
    assert edges(tested).keys() == stable.keys() < edges(fitted).keys()


def test_an_absent_taxon_takes_no_part(tmp_path):
    counts = chain_counts(60)
    counts[5::2, 1] = 0
    table = run_steps(study_of(counts, [0, 1] * 30), tmp_path)
    a, b = (table(f"networks/{group}/nodes")[1] for group in "AB")
    assert (a["absent"], b["absent"], b["fitted_degree"]) == ("false", "true", "0")
    rows = [row for row in table("comparison/taxa") if row["status"] == "absent"]
    assert {(row["taxon"], row["p_value"], row["q_value"]) for row in rows} == {("t01", "", "")}
    assert table("comparison/summary")[0]["taxa"] == "9"
    assert not any("t01" in ends for ends in edges(table("comparison/networks")))


@pytest.mark.parametrize("common", [0, 1, 2])
def test_groups_with_hardly_a_taxon_in_common(tmp_path, common):
    counts = chain_counts(40)
    counts[::2, :5] = counts[1::2, 5 + common :] = 0
    nodes = np.array([counts[group::2].any(axis=0) for group in (0, 1)])
    table = run_steps(study_of(counts, [0, 1] * 20, nodes=nodes), tmp_path, preset="paper")
    assert [row["taxa"] for row in table("networks/summary")] == ["5", str(5 + common)]
    assert table("comparison/summary")[0]["taxa"] == str(common)
    assert metric(table("comparison/global"), "density")[0]["p_value"] == (
        "1" if common > 1 else ""
    )


def test_a_group_that_differs_is_found_and_others_do_not_change_a_pair(tmp_path):
    counts, group = chain_counts(240, 20), np.repeat([0, 1, 2], 80)
    counts[160:] = np.random.default_rng(0).permuted(counts[160:], axis=0)
    typed = {"defaults": 1, "model": {"scale": "correlation"}, "permutation": {"replicates": 79}}
    three = run_steps(study_of(counts, group), tmp_path / "3", **typed)
    two = run_steps(study_of(counts[:160], group[:160]), tmp_path / "2", **typed)
    for name in ("networks/A/edges", "comparison/taxa", "comparison/edges"):
        alone, beside = ([row | {"p_adjusted": ""} for row in t(name)] for t in (two, three))
        assert alone == beside[: len(alone)]
    for row in three("comparison/taxa"):
        assert float(row["p_adjusted"]) == pytest.approx(min(3 * float(row["p_westfall_young"]), 1))
    rows = metric(three("comparison/agreement"), "largest_edge_difference")
    assert [row["p_holm"] for row in rows] == [rows[0]["p_value"], "0.0375", "0.0375"]
    assert float(rows[0]["p_value"]) > 0.05
    assert {row["replicates"] for row in metric(three("comparison/overall"), "density")} == {"79"}
    changed = [row for row in three("comparison/edges") if float(row["p_westfall_young"]) <= 0.05]
    assert {row["group_b"] for row in changed} == {"C"}
    assert all(int(row["target"][1:]) == int(row["source"][1:]) + 1 < 5 for row in changed)


def test_overall_test_allows_for_what_size_does_to_a_metric():
    def sides(*sizes):
        networks = [network_of(30, [(0, leaf + 1) for leaf in range(size)]) for size in sizes]
        return [comparison.LabelledFit(network) for network in networks]

    # The third group is larger, and has 10 more edges under any labelling.
    permuted = [sides(*sizes) for sizes in permutations((4, 5, 6))] * 3
    permuted = [[*each[:2], *sides(each[2].network.edges + 10)] for each in permuted]
    for observed, expected in ((sides(5, 5, 15), 1), (sides(5, 5, 5), 1 / 19)):
        tests, _ = compare_all(observed, lambda: permuted, resolve({}))
        assert tests.p_values[0] == expected


def test_unequal_depths_are_matched_for_the_tests_alone(tmp_path):
    counts = chain_counts(80)
    counts[1::2] = np.random.default_rng(0).binomial(counts[1::2].astype(int), 0.01)
    study, rng = study_of(counts, [0, 1] * 40), np.random.default_rng(0)
    thin = thinned(study, (0, 1), [0], rng)
    assert (thin.abundances[1::2] == counts[1::2]).all()
    deep, shallow = (np.sort(thin.abundances[group::2].sum(axis=1)) for group in (0, 1))
    assert np.median(deep / shallow) == pytest.approx(1, abs=0.1)
    covariates = np.column_stack([np.arange(80), 2 * np.log(study.depth) - 1])
    adjusted = thinned(replace(study, covariates=covariates), (0, 1), [0], rng)
    assert adjusted.covariates == pytest.approx(np.c_[np.arange(80), np.log(adjusted.depth)])
    on, off = (
        run_steps(study, tmp_path / str(match), permutation={"match_depth": match})
        for match in (True, False)
    )
    assert [t("comparison/summary")[0]["depth_matched"] for t in (on, off)] == ["true", "false"]
    assert on("networks/A/edges") == off("networks/A/edges")
    assert on("comparison/networks") != off("comparison/networks")


@pytest.mark.parametrize("centre", [True, False])
def test_exchanging_whole_subjects_never_changes_the_groups_sizes(centre):
    # Six subjects with 8 samples in A, five with 3 in B, and one with 4 in each.
    subject = np.repeat(np.arange(12), [8] * 6 + [3] * 5 + [8])
    group = np.repeat([0, 1, 0, 1], [48, 15, 4, 4])
    settings = resolve({"model": {"scale": "correlation"}, "permutation": {"centre": centre}})
    study = study_of(chain_counts(71), group, subject=subject)
    compared = comparison.Comparison(study, (0, 1), settings.model, settings)
    assert compared.left_out == 6 * 5
    sizes = {tuple(np.bincount(compared.relabellings[index])) for index in range(20)}
    assert sizes == {(6 * 2 + 3, 5 * 2 + 3) if centre else (6 * 3 + 4, 5 * 3 + 4)}


def test_slow_criteria_are_tuned_once_for_observed_and_permuted_alike(monkeypatch):
    study, sizes = study_of(chain_counts(60), [0, 1] * 30), []
    settings = resolve({"defaults": 1, "model": {"criterion": "stars", "scale": "correlation"}})
    select = fitting.select
    monkeypatch.setattr(
        fitting, "select", lambda data, model: sizes.append(data.n) or select(data, model)
    )
    compared = comparison.Comparison(study, (0, 1), settings.model, settings)
    replicates = [compared.observed(), *compared.permuted(range(3))]
    assert sizes == [60]
    assert all(side.network.edges for sides in replicates for side in sides)
