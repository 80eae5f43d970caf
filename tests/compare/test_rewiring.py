from itertools import combinations

import numpy as np
import pytest
from toy_studies import chain_counts, run_steps, study_of

from hubnet.analyses.compare import correlations as kernel
from hubnet.analyses.compare.pair_changes import PairChanges
from hubnet.analyses.compare.tables import rewiring_tables
from hubnet.analyses.compare.verdict import by_rewiring
from hubnet.config.defaults import resolve


def hub_counts(hubs, samples=60, taxa=20, seed=0):
    """A group for each of `hubs`, in which the six taxa after that one follow it."""
    rng, parts = np.random.default_rng(seed), []
    for hub in hubs:
        logs = rng.normal(size=(samples, taxa))
        if hub is not None:
            logs[:, hub + 1 : hub + 7] *= 0.6
            logs[:, hub + 1 : hub + 7] += np.outer(logs[:, hub], [0.8, -0.8] * 3)
        parts.append(rng.poisson(np.exp(4 + logs)))
    return np.vstack(parts).astype(float), np.repeat(range(len(hubs)), samples)


def rewired(study, replicates=99, **permutation):
    return rewiring_tables(
        study, resolve({"permutation": {"replicates": replicates} | permutation})
    )


def test_squared_changes_are_the_sums_of_squares_between_groups():
    matrices, sizes = np.random.default_rng(0).random((3, 2, 4, 4)), np.array([5.0, 9, 20])
    before = matrices.copy()
    deviations = matrices - np.average(matrices, axis=0, weights=sizes)
    expected = np.tensordot(sizes, deviations**2, 1).mean(axis=0) * (1 - np.eye(4))
    assert kernel.squared_changes(matrices, sizes) == pytest.approx(expected)
    assert (matrices == before).all()


def test_sampling_variances_of_normal_correlations_have_their_closed_form():
    r = np.array([[1, 0.6, 0], [0.6, 1, -0.3], [0, -0.3, 1]])
    values = np.random.default_rng(0).multivariate_normal(np.zeros(3), r, (1, 50_000))
    found, pairs = kernel.sampling_variances(values, np.ones((50_000, 1))), np.triu_indices(3, 1)
    assert found[pairs] == pytest.approx((1 - r[pairs] ** 2) ** 2, rel=0.05)


def test_zeros_do_not_make_rare_taxa_follow_the_depth():
    rng = np.random.default_rng(0)
    means = rng.lognormal(0, 1, (2000, 1)) * rng.lognormal([-2, -2] + [5] * 20, 1, (2000, 22))
    counts = rng.poisson(means)
    logs = np.log(np.maximum(counts, 0.5))
    plain, scaled = logs - logs.mean(axis=1, keepdims=True), kernel.log_ratios(counts)
    assert abs(np.corrcoef(scaled.T)[0, 1]) < 0.1 < 0.5 < np.corrcoef(plain.T)[0, 1]


def test_enumerated_p_values_equal_those_worked_out_by_hand():
    rng = np.random.default_rng(4)
    values, covariate = rng.normal(size=(11, 4)), rng.normal(size=(11, 1))
    study = study_of(np.exp(values), [0] * 5 + [1] * 6, covariates=covariate)
    study = type(study)(**vars(study) | {"abundances": values, "kinds": ["transformed"]})
    table = np.hstack([values, covariate])
    table = np.vstack([part - part.mean(axis=0) for part in np.split(table, [5])])

    def partial(rows):
        r = np.corrcoef(rows.T)
        r = r[:4, :4] - np.outer(r[4, :4], r[4, :4])
        return r / np.sqrt(np.outer(r.diagonal(), r.diagonal()))

    sums = np.array(
        [
            ((partial(table[rows]) - partial(np.delete(table, rows, axis=0))) ** 2).sum(axis=1)
            for rows in map(list, combinations(range(11), 5))
        ]
    )
    scores = (np.log(sums) - np.log(sums).mean(axis=0)) / np.log(sums).std(axis=0)
    whole, *taxa = rewired(study, 1000, match_depth=False)["rewiring"]
    assert whole["p_value"] == pytest.approx(np.mean(sums.sum(axis=1) >= sums[0].sum()))
    for at, row in enumerate(sorted(taxa, key=lambda row: row["taxon"])):
        assert row["p_value"] == pytest.approx(np.mean(sums[:, at] >= sums[0, at]))
        assert row["p_adjusted"] == pytest.approx(np.mean(scores.max(axis=1) >= scores[0, at]))


def test_a_lost_hub_leads_its_partners_and_its_correlations_are_shown(tmp_path):
    counts, group = hub_counts([3, None])
    table = run_steps(study_of(counts, group), tmp_path, permutation={"replicates": 39})
    whole, first, *others = table("comparison/rewiring")
    assert (whole["taxon"], whole["p_adjusted"]) == ("", "0.025")
    assert (first["taxon"], first["rank"]) == ("t03", "1")
    assert int(first["fewest_reads"]) <= int(first["reads_a"]) == counts[:60, 3].sum()
    assert {row["taxon"] for row in others if row["rank"]} <= {f"t0{i}" for i in range(4, 10)}
    shown = [row for row in table("comparison/correlations") if row["source"] == "t03"][:12]
    assert {row["target"] for row in shown} == {f"t0{i}" for i in range(4, 10)}
    for row in shown:
        assert (abs(float(row["correlation"])) > 0.5) == (row["group"] == "A")
    (verdict,) = table("comparison/verdict")
    assert (verdict["verdict"], verdict["rule"]) == ("yes", "rewiring")


def test_three_groups_with_other_hubs_differ():
    tables = rewired(study_of(*hub_counts([0, 7, 13])))
    verdict = by_rewiring(tables)
    assert (verdict["verdict"], verdict["p_adjusted"], verdict["group_a"]) == ("yes", 0.02, None)
    assert [row["rewiring_p_adjusted"] for row in tables["summary"]] == [0.03] * 3 + [0.01]


def test_pairs_decide_when_no_taxon_is_in_all_groups():
    counts, group = hub_counts([3, None, None], taxa=24)
    counts[:120, 20:] = counts[120:, :20] = 0
    verdict = by_rewiring(rewired(study_of(counts, group), 119))
    assert (verdict["verdict"], verdict["group_a"], verdict["group_b"]) == ("yes", "A", "B")


def test_one_changed_correlation_among_many_taxa_is_found():
    rng = np.random.default_rng(0)
    logs = rng.normal(size=(120, 100))
    logs[:60, 1] = 0.95 * logs[:60, 0] + 0.3 * logs[:60, 1]
    logs[60:, 1] = 0.95 * logs[60:, 1] - 0.3 * logs[60:, 0]
    tables = rewired(study_of(rng.poisson(np.exp(5 + logs)).astype(float), [0] * 60 + [1] * 60))
    assert by_rewiring(tables)["verdict"] == "yes"
    passed = [row for row in tables["correlations"] if row["p_adjusted"] <= 0.05]
    assert {frozenset((row["source"], row["target"])) for row in passed} == {
        frozenset(("t00", "t01"))
    }


def test_a_taxon_with_few_reads_in_a_group_is_listed_but_not_tested(tmp_path):
    counts = chain_counts(60)
    counts[30:, 1] = np.arange(30) < 11
    table = run_steps(study_of(counts, [0] * 30 + [1] * 30), tmp_path)
    rows = [r for name in ("rewiring", "taxa") for r in table(f"comparison/{name}")]
    rare = [row for row in rows if row["status"] != "tested"]
    assert {(row["taxon"], row["status"], row["p_value"]) for row in rare} == {
        ("t01", "too rare", "")
    }
    assert rare[0]["reads_b"] == "11"


@pytest.mark.parametrize(("taxa", "replicates"), [(2, 99), (10, 9)])
def test_too_few_taxa_or_relabellings_leave_it_undetermined(taxa, replicates):
    tables = rewired(study_of(chain_counts(40, taxa), [0, 1] * 20), replicates)
    assert by_rewiring(tables)["verdict"] == "undetermined"


def test_the_results_do_not_depend_on_the_units_of_a_covariate():
    counts, group = hub_counts([3, None], samples=30)
    covariate = np.random.default_rng(0).normal(size=(60, 1))
    found = [
        [
            row["statistic"]
            for row in rewired(study_of(counts, group, covariates=own), 19)["rewiring"]
        ]
        for own in (covariate, 1e-12 * covariate, 1e6 + covariate)
    ]
    assert found[1] == pytest.approx(found[0], abs=1e-5) == found[2]


def test_thinnings_give_the_same_one_at_a_time(monkeypatch):
    study = study_of(*hub_counts([3, None], samples=30))
    stacked = rewired(study, 19)["rewiring"]
    monkeypatch.setattr("hubnet.analyses.compare.rewiring._MOST_STACKED", 0)
    for row, expected in zip(rewired(study, 19)["rewiring"], stacked, strict=True):
        assert row == pytest.approx(expected)


@pytest.mark.parametrize("share", [0.3, 0.7])
def test_a_pairs_changes_by_subtraction_are_those_of_each_groups_own_correlations(share):
    rng = np.random.default_rng(2)
    values, first = rng.normal(3, size=(2, 40, 7)), rng.random(40) < share
    values[:, first, 0], values[:, ~first, 1], values[:, :, 2] = 5, 0, 0  # flat columns
    covariates = np.column_stack([np.ones(40), rng.normal(size=40), first])
    own = [kernel.correlations(values[:, rows], covariates[rows]) for rows in (first, ~first)]
    expected = kernel.squared_changes(own, [first.sum(), (~first).sum()])
    np.testing.assert_allclose(PairChanges(values, covariates)(first), expected, atol=1e-12)
