import numpy as np
import pytest
from scipy.stats import binom
from toy_studies import chain_counts, study_of

from hubnet.analyses.compare.abundance import enough_to_test, expected_log, kept_shares
from hubnet.analyses.compare.matching import match_groups
from hubnet.config.defaults import resolve


@pytest.mark.parametrize("count", [0, 1, 2, 5, 30, 1000])
def test_expected_log_is_that_of_the_binomial(count):
    kept, left = np.geomspace(1e-4, 1, 40), np.arange(count + 1)
    exact = binom.pmf(left, count, kept[:, None]) @ np.log1p(left)
    assert expected_log(np.array(count), kept) == pytest.approx(exact, abs=0.02)


def test_a_known_thinning_is_undone_and_the_rarest_group_loses_nothing():
    rng, group = np.random.default_rng(1), np.repeat([3, 5, 8], 4000)
    shares = np.array([[1, 0.2, 1], [0.5, 1, 1], [0.1, 1, 1]])
    means = rng.lognormal([0, 2, 6], 1, (len(group), 3)) * shares.repeat(4000, axis=0)
    kept = kept_shares(rng.poisson(means), group, 0 * group)
    assert kept[::4000] == pytest.approx(shares.min(axis=0) / shares, rel=0.12)
    assert (kept.max(axis=0) == 1).all()


def test_groups_that_differ_only_in_their_mix_of_strata_are_not_thinned():
    group, stratum = np.repeat([0, 1], 100), np.repeat([0, 1, 0, 1], [50, 50, 90, 10])
    counts = np.array([[10.0, 500], [300, 4]])[stratum]
    assert kept_shares(counts, group, stratum) == pytest.approx(1)
    assert kept_shares(counts, group, 0 * stratum).min() < 0.3


def test_the_share_of_reads_kept_is_told_and_other_groups_are_left_alone():
    counts, group = chain_counts(90), np.repeat([0, 1, 2], 30)
    counts[:30, 2] *= 10
    study = study_of(counts, group)
    matched = match_groups(study, (0, 1), resolve({}))
    thin = matched.study.abundances
    assert (thin <= counts).all()
    assert (thin[60:] == counts[60:]).all()
    assert np.log1p(thin[:30]).mean(0) == pytest.approx(np.log1p(thin[30:60]).mean(0), abs=0.06)
    assert matched.reads_kept == pytest.approx(thin[:60].sum() / counts[:60].sum())
    assert match_groups(study, (0, 1), resolve({"defaults": 1})).reads_kept == 1


def test_relative_abundances_come_to_be_seen_equally_often():
    rng, group = np.random.default_rng(2), np.repeat([0, 1], 200)
    means = rng.lognormal(np.linspace(-1, 5, 12), 1, (400, 12))
    means[200:, :4] *= 8
    counts = rng.poisson(means)
    study = study_of(counts / counts.sum(axis=1, keepdims=True), group, kinds=["relative"])
    matched = match_groups(study, (0, 1), resolve({"permutation": {"match_depth": False}}))
    before, after = (
        np.ptp([(s.abundances[group == g] > 0).mean(axis=0) for g in (0, 1)], axis=0).max()
        for s in (study, matched.study)
    )
    assert after < before / 3
    assert np.isnan(matched.reads_kept)


def test_too_few_reads_or_samples_are_not_enough():
    group, counts = np.repeat([0, 1], 40), np.full((80, 4), 100.0)
    counts[40:, 1:] = 0
    counts[40:51, 1], counts[40:44, 2], counts[40:46, 3] = 1, 1000, 5
    assert enough_to_test(counts, group, np.ones(4, bool)).tolist() == [True, False, False, True]
    assert enough_to_test(counts, group, np.zeros(4, bool)).tolist() == [True, True, False, True]
