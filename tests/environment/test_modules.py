"""The modules' scores, and their tests against the sheet."""

import numpy as np
import pytest
from environment.planted import TAXA, inputs, tables
from scipy import stats

from hubnet.analyses.environment.regression import indicators
from hubnet.analyses.environment.traits import trait_test


def none(samples):
    return np.zeros((samples, 0))


def test_a_module_s_score_follows_what_its_taxa_share_in_every_group():
    rng = np.random.default_rng(1)
    logs, arm = rng.normal(size=(160, 20)), np.resize(["a", "b"], 160)
    fibre = rng.normal(size=160)
    shared = fibre + 2 * (arm == "b")
    logs[:, :3] = 0.6 * logs[:, :3] + np.outer(shared, [1, 1, -1])
    columns = {"arm": arm, "fibre": fibre, "noise": rng.normal(size=160)}
    found = tables(inputs(rng, logs, columns), group="arm")
    members = found["environment/module_taxa"].query("group == 'a' and module == 1")
    assert list(members["taxon"]) == TAXA[:3]
    assert list(np.sign(members["loading"])) == [1, 1, -1]
    scores = found["environment/module_scores"].query("group == 'a' and module == 1")
    assert list(scores["sample_group"]) == list(arm)
    assert np.corrcoef(scores["score"], shared)[0, 1] > 0.9
    own = scores["score"][arm == "a"]
    assert (own.mean(), own.std(ddof=0)) == pytest.approx((0, 1), abs=1e-6)
    traits = found["environment/module_traits"]
    np.testing.assert_allclose(
        traits["q_value"], stats.false_discovery_control(traits["p_value"]), rtol=1e-6
    )
    traits = traits.query("group == 'a' and module == 1").set_index("variable")
    assert list(traits["q_value"][["arm", "fibre", "noise"]] < 0.01) == [True, True, False]
    assert traits.loc["fibre", "correlation"] == pytest.approx(
        stats.spearmanr(own, fibre[arm == "a"]).statistic
    )


def test_independent_samples_get_spearman_s_test_or_an_analysis_of_ranks():
    rng = np.random.default_rng(2)
    score, number, level = rng.normal(size=(30, 1)), rng.normal(size=(30, 1)), np.arange(30) % 3
    found = trait_test(score, number, none(30), np.arange(30))
    assert found.p_value[0] == pytest.approx(stats.spearmanr(score, number).pvalue)
    found = trait_test(score, indicators(level), none(30), np.arange(30))
    ranks = stats.rankdata(score)
    assert found.p_value[0] == pytest.approx(stats.f_oneway(*ranks.reshape(10, 3).T).pvalue)


def test_pairs_get_the_paired_test():
    rng = np.random.default_rng(3)
    score, after = rng.normal(size=(24, 1)), np.arange(24) % 2
    found = trait_test(score, indicators(after), none(24), np.arange(24) // 2)
    assert (found.basis, found.units) == ("within subjects", 12)
    assert found.p_value[0] == pytest.approx(stats.ttest_rel(*score.reshape(12, 2).T).pvalue)


@pytest.mark.parametrize("trait", ["time", "of the subject", "of the batch"])
def test_the_design_keeps_the_level_where_ignoring_it_does_not(trait):
    rng = np.random.default_rng(4)
    subject, batch = np.repeat(np.arange(12), 10), np.arange(120) % 2
    scores = rng.normal(size=(12, 10, 1000)).cumsum(axis=1).reshape(120, -1)
    terms = np.arange(120) % 10 if trait == "time" else rng.normal(size=12)[subject]
    nuisance = none(120)
    if trait == "of the batch":
        scores, terms = rng.normal(size=(120, 1000)) + batch[:, None], rng.normal(size=120) + batch
        subject, nuisance = np.arange(120), indicators(batch)
    kept = trait_test(scores, terms[:, None], nuisance, subject).p_value
    naive = trait_test(scores, terms[:, None], none(120), np.arange(120)).p_value
    assert 0.03 < np.mean(kept <= 0.05) < 0.07
    assert np.mean(naive <= 0.05) > 0.1
