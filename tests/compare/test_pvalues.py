from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.stats import false_discovery_control

from hubnet.analyses.compare.agreement import adjusted_rand, jaccard
from hubnet.analyses.compare.pvalues import (
    Family,
    about_mean,
    benjamini_hochberg,
    holm,
    smallest_p_step_down,
    upper_tail,
)

quick = settings(derandomize=True, max_examples=60, deadline=None)
tied_draws = arrays(
    int, st.tuples(st.integers(1, 12), st.integers(1, 6)), elements=st.integers(-3, 3)
)


def family_of(draws, **options):
    family = Family(draws.shape[1], **options)
    for feed in (family.learn, family.count):
        for draw in draws:
            feed(draw)
    return family


def closed_test(statistics):
    """The closure of the max test over every subset, which step-down is a shortcut for."""
    members = range(statistics.shape[1])
    subsets = [list(each) for size in members for each in combinations(members, size + 1)]
    maxima = [statistics[:, subset].max(axis=1) for subset in subsets]
    p_values = [np.mean(top >= top[0]) for top in maxima]
    return [max(p for p, s in zip(p_values, subsets, strict=True) if m in s) for m in members]


def test_two_sided_about_the_mean_with_ties_and_missing_values():
    draws = np.array([[0.1 + 0.2, 5, np.nan], [0.3, np.nan, 1], [0.9, 1, 2], [0.9, 3, 3]])
    p_values, replicates = upper_tail(np.abs(about_mean(draws)))
    assert p_values == pytest.approx([1, 2 / 3, np.nan], nan_ok=True)
    assert replicates.tolist() == [3, 2, 3]


@quick
@given(tied_draws, st.booleans())
def test_family_agrees_with_the_definitions_in_whole_numbers(draws, beyond_zero):
    family = family_of(draws / 7, beyond_zero=beyond_zero)
    exact = np.abs(len(draws) * draws - draws.sum(axis=0))
    if beyond_zero:
        exact = np.minimum(exact, np.abs(len(draws) * draws))
    assert family.p_values() == pytest.approx((exact >= exact[0]).mean(axis=0))
    assert family.westfall_young() == pytest.approx(closed_test(exact))
    rates = {bar: (exact >= bar).sum() / len(draws) / (exact[0] >= bar).sum() for bar in exact[0]}
    least = [min(1, *(rate for bar, rate in rates.items() if bar <= own)) for own in exact[0]]
    assert family.false_discovery_rates() == pytest.approx(least)


@quick
@given(tied_draws)
def test_smallest_p_step_down_is_the_closed_test(draws):
    as_extreme = (draws[:, None] <= draws).sum(axis=1)
    z = (draws - draws.mean(axis=0)) / np.maximum(draws.std(axis=0), 1e-9)
    key = np.where(np.ptp(draws, axis=0), np.round(z, 9) - 100 * as_extreme, -1e9)
    assert smallest_p_step_down(draws / 7) == pytest.approx(closed_test(key))


def test_an_overwhelming_difference_survives_the_correction_with_few_permutations():
    draws = np.random.default_rng(0).normal(size=(40, 13))
    draws[0, :3] = 10, np.nan, 0
    found = smallest_p_step_down(draws)
    assert found[:3] == pytest.approx([1 / 40, np.nan, 1], abs=0.001, nan_ok=True)


def test_standardising_finds_a_change_beside_a_noisy_taxon_and_beside_rare_ones():
    draws = np.random.default_rng(0).normal(size=(100, 201)) * np.repeat([1, 50, 0], [110, 1, 90])
    draws[range(1, 91), range(111, 201)] = 0.5
    draws[0, 0] = 6
    assert family_of(draws, standardise=True).westfall_young()[0] == 0.01
    assert family_of(draws).westfall_young()[0] > 0.5


@quick
@given(st.lists(st.sampled_from([0.001, 0.01, 0.02, 0.3, 1.0]), min_size=1, max_size=9))
def test_benjamini_hochberg_agrees_with_scipy(p_values):
    assert benjamini_hochberg(np.array(p_values)) == pytest.approx(
        false_discovery_control(p_values)
    )


def test_holm():
    found = holm(np.array([0.04, np.nan, 0.01, 0.03, 0.6]))
    assert found == pytest.approx([0.09, np.nan, 0.04, 0.09, 0.6], nan_ok=True)


def test_agreement():
    # Of 15 pairs, 6 and 3 are together, 2 in both: (2 - 1.2) / (4.5 - 1.2).
    assert adjusted_rand(np.array([1, 1, 1, 2, 2, 2]), np.array([1, 1, 2, 2, 3, 3])) == 8 / 33
    assert adjusted_rand(np.array([1, 1, 0, 0]), np.array([0, 0, 1, 1])) == pytest.approx(-0.2)
    assert np.isnan(adjusted_rand(np.zeros(3, int), np.zeros(3, int)))
    assert jaccard(np.array([1, 1, 0, 0]) > 0, np.array([0, 1, 1, 0]) > 0) == 1 / 3
    assert np.isnan(jaccard(np.zeros(3, bool), np.zeros(3, bool)))
