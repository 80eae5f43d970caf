import subprocess

import numpy as np
import pytest
from solver.problems import covariance, data, symmetric
from support import program

import hubnet

SCRIPT = """
read <- function(name) unname(as.matrix(read.table(name)))
fit <- glasso::glasso(read("S"), read("rho"), thr = 1e-10, penalize.diagonal = FALSE)
write.table(fit$wi, "theta", row.names = FALSE, col.names = FALSE)
"""


def r_glasso(folder, S, penalty):
    rscript = program("Rscript", "HUBNET_RSCRIPT")
    if subprocess.run([rscript, "-e", "library(glasso)"], capture_output=True).returncode:
        pytest.skip("needs the R package glasso")
    np.savetxt(folder / "S", S)
    np.savetxt(folder / "rho", penalty)
    (folder / "fit.R").write_text(SCRIPT)
    subprocess.run([rscript, "fit.R"], cwd=folder, check=True)
    return np.loadtxt(folder / "theta")


@pytest.mark.parametrize(("n", "p"), [(200, 30), (20, 60)])
def test_weighted_penalties_agree_with_r(tmp_path, n, p):
    rng = np.random.default_rng(n)
    S = covariance(data(rng, n, p))
    penalty = symmetric(rng.uniform(0.05, 0.6, (p, p)))
    expected, found = r_glasso(tmp_path, S, penalty), hubnet.glasso(S, penalty, tol=1e-9)
    np.testing.assert_allclose(found, expected, atol=1e-6)
    assert np.array_equal(found != 0, expected != 0)


def test_the_selected_fit_agrees_with_r(tmp_path):
    X = data(np.random.default_rng(1), 100, 40)
    fit = hubnet.fit(X)
    expected = r_glasso(tmp_path, covariance(X), fit.penalty)
    np.testing.assert_allclose(fit.precision, expected, atol=1e-3 * expected.max())
