import io
import subprocess

import numpy as np
import pytest
from support import program

from hubnet.analyses.cohorts.agreement import Agreement
from hubnet.analyses.cohorts.effects import Effects
from hubnet.analyses.cohorts.pooling import pool, without_strongest

METAFOR = """
if (!requireNamespace("metafor", quietly = TRUE)) quit(status = 3)
d <- read.table(file("stdin"))
for (own in split(d, d$V1)) {
  fit <- function(test) metafor::rma(own$V2, own$V3, method = "PM", test = test,
                                     control = list(tol = 1e-12))
  wald <- fit("z"); wide <- fit("adhoc")
  found <- c(wald$b, wide$ci.lb, wide$ci.ub, wald$pval, sqrt(wald$tau2), wald$QEp, wide$pval)
  cat(sprintf("%.12g", found), "\\n")
}
"""


def drawn(cohorts, effects, tau, mean=0.3, seed=0):
    rng = np.random.default_rng(seed)
    variances = 1 / rng.integers(15, 400, (cohorts, effects))
    return rng.normal(mean, np.sqrt(variances + tau**2)), variances


def test_pooling_is_that_of_metafor():
    effects, variances = drawn(6, 24, np.tile([0, 0.1, 0.5], 8))
    variances[np.arange(6)[:, None] >= 2 + np.arange(24) % 5] = np.inf
    rows = "".join(
        f"{j} {effects[i, j]:.17g} {variances[i, j]:.17g}\n"
        for i, j in np.argwhere(np.isfinite(variances))
    )
    done = subprocess.run(
        [program("Rscript"), "-e", METAFOR], input=rows, capture_output=True, text=True
    )
    if done.returncode == 3:
        pytest.skip("needs R's metafor")
    found = pool(effects, variances)
    ours = [found.mean, found.low, found.high, found.p_value, found.tau, found.heterogeneity_p]
    ours.append(found.interval_p)
    assert 0 < np.count_nonzero(found.tau) < 24
    np.testing.assert_allclose(np.transpose(ours), np.loadtxt(io.StringIO(done.stdout)), 1e-6, 1e-9)


@pytest.mark.parametrize("tau", [0, 0.1, 0.3])
def test_the_interval_covers_with_three_cohorts(tau):
    found = pool(*drawn(3, 20_000, tau))
    assert np.mean((found.low < 0.3) & (found.high > 0.3)) > 0.945


def test_without_an_effect_both_tests_keep_their_level():
    found = pool(*drawn(3, 100_000, 0, mean=0))
    assert 0.02 < np.mean(found.p_value <= 0.05) <= 0.05
    assert np.mean(found.heterogeneity_p <= 0.05) == pytest.approx(0.05, abs=0.003)


@pytest.mark.parametrize("sizes", [(172, 473, 56), (40, 40, 40), (172, 56)])
@pytest.mark.parametrize("tau", [0, 0.1, 0.3])
def test_a_conserved_effect_has_its_sign_in_two_cohorts_however_they_differ(sizes, tau):
    rng, pairs = np.random.default_rng(0), np.arange(20_000)
    variances = np.tile(1 / (np.array(sizes)[:, None] - 3), len(pairs))
    true = rng.normal(0.35 * (pairs % 10 == 0), tau, variances.shape)
    found = Agreement(Effects(rng.normal(true, np.sqrt(variances)), variances))
    holding = np.sum(true * found.pooled.mean > 0, axis=0)[found.consistent]
    assert len(holding) > 1000
    assert np.mean(holding < 2) < 0.05


def test_an_effect_of_one_cohort_is_uneven_and_not_pooled_into_a_finding():
    effects, variances = np.array([[0.0], [3], [0], [0]]), np.full((4, 1), 0.01)
    found = pool(effects, variances)
    assert found.p_value > 0.3
    assert found.heterogeneity_p < 1e-9
    assert found.same_sign == 1
    assert without_strongest(effects, variances, np.ones(1)) == (1, 0)


def test_missing_cohorts_take_no_part():
    effects = np.array([[0.5, np.nan], [np.nan, np.nan]])
    found = pool(effects, np.array([[0.04, np.inf], [np.inf, np.inf]]))
    assert found.cohorts.tolist() == [1, 0]
    assert (found.mean[0], found.low[0]) == pytest.approx((0.5, 0.5 - 1.959964 * 0.2))
    assert np.isnan([found.mean[1], found.p_value[1], *found.heterogeneity_p]).all()
