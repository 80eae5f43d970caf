from dataclasses import replace

import numpy as np
import pytest
from toy_studies import chain_counts, run_steps, study_of

from hubnet._errors import InputError
from hubnet.analyses.checks import findings
from hubnet.analyses.checks.controls import controls
from hubnet.analyses.checks.group_checks import Chance, typical_fold_change
from hubnet.config.defaults import resolve
from hubnet.config.schema import merge
from hubnet.resample.fitting import fit_groups


def checked(study, folder, **typed):
    typed = merge({"bootstrap": {"replicates": 20}, "permutation": {"replicates": 19}}, typed)
    return run_steps(study, folder, checks=True, **typed)


def finding(read, check):
    return next(row for row in read("checks/findings") if row["check"] == check)


def leader(read, taxon):
    return next(row for row in read("checks/hubs") if row["taxon"] == taxon)


def star_counts(rng, samples=200, taxa=30):
    """Taxon 0 drives the next eight, up and down in turn. Depths vary widely."""
    logs = rng.normal(size=(samples, taxa))
    logs[:, 1:9] = 0.7 * logs[:, 1:9] + np.outer(logs[:, 0], [0.7, -0.7] * 4)
    return rng.poisson(np.exp(6 + logs + rng.normal(size=(samples, 1)))).astype(float)


@pytest.mark.parametrize(("defaults", "other_scale"), [(1, "true"), (2, "")])
def test_a_true_hub_passes_every_check(tmp_path, defaults, other_scale):
    study = study_of(star_counts(np.random.default_rng(1)), [0] * 200)
    read = checked(study, tmp_path, defaults=defaults)
    hub = leader(read, "t00")
    assert (hub["hub"], hub["beats_decoys"], hub["doubtful"]) == ("true", "true", "false")
    assert hub["hub_on_other_scale"] == other_scale
    assert int(hub["degree"]) == int(hub["degree_beside_decoys"]) == 8
    assert all(int(row["stable_edges"]) <= 1 for row in read("checks/shuffled"))
    assert {row["level"] for row in read("checks/findings")} == {"ok"}


def test_decoys_expose_a_taxon_that_only_tracks_the_reference(tmp_path):
    rng = np.random.default_rng(2)
    # Half of the taxa are at their floor, so the others' log-ratios rise with depth.
    level = np.where(np.arange(30) < 15, 5.0, -1.0)
    counts = rng.poisson(np.exp(level + rng.normal(size=(300, 30)) / 2 + rng.normal(size=(300, 1))))
    counts[:, 29] = rng.random(300) < 0.05
    study = study_of(counts.astype(float), [0] * 300)
    unguarded = {"transform": {"residualise": False}, "model": {"scale": "correlation"}}
    read = checked(study, tmp_path / "unguarded", defaults=1, **unguarded)
    assert (leader(read, "t29")["hub"], leader(read, "t29")["beats_decoys"]) == ("true", "false")
    assert finding(read, "decoys")["level"] == "warning"
    assert "t29" in finding(read, "decoys")["text"]
    guarded = checked(study, tmp_path / "guarded", defaults=1)
    assert guarded("networks/A/nodes")[29]["degree"] == "0"


def test_a_hub_that_is_only_the_most_variable_taxon_is_flagged(tmp_path):
    rng = np.random.default_rng(3)
    values = rng.normal(size=(100, 30)) + 0.6 * rng.normal(size=(100, 1))
    values[:, 4] *= 3
    study = study_of(np.ones((100, 30)), [0] * 100, kinds=["transformed"])
    study = replace(study, values=values, abundances=values)
    read = checked(study, tmp_path, defaults=1, model={"scale": "covariance"})
    hub = leader(read, "t04")
    assert (hub["hub"], hub["hub_on_other_scale"], hub["variance_rank"]) == ("true", "false", "1")
    assert finding(read, "scale")["level"] == "warning"


def test_small_shallow_groups_with_few_relabellings_are_warned_of(tmp_path):
    counts = chain_counts(10)
    counts[5:] = np.ceil(counts[5:] / 10)
    subjects = np.tile(np.arange(5), 2)
    study = study_of(counts, [0] * 5 + [1] * 5, subject=subjects)
    read = checked(study, tmp_path, permutation={"replicates": 100})
    for check in ("samples", "depth", "relabellings"):
        assert finding(read, check)["level"] == "warning"
    # Five pairs can be swapped in 32 ways, and each has a mirror image.
    assert "below 0.062" in finding(read, "relabellings")["text"]


@pytest.mark.parametrize(("fold", "warned"), [(2, False), (4, True)])
def test_compositions_too_far_apart_for_the_tests_are_warned_of(fold, warned):
    counts = np.outer(np.arange(1.0, 21), np.arange(10, 19))
    shifted = counts * np.repeat([1 / fold, 1, fold], 3) * 7
    study = study_of(np.vstack([counts, shifted]), [0] * 20 + [1] * 20)
    assert typical_fold_change(study, 0, 1) == pytest.approx(fold)
    found = list(findings.about_compositions(study, [{"group_a": "A", "group_b": "B"}]))
    assert [item.level for item in found] == ["warning"] * warned


def test_decoys_do_not_count_against_the_samples_that_a_plain_inverse_needs(tmp_path):
    read = checked(study_of(chain_counts(12), [0] * 12), tmp_path, model={"initial": "inverse"})
    assert len(read("checks/shuffled")) == 3
    with pytest.raises(InputError, match="10 samples and 10 taxa"):
        checked(study_of(chain_counts(10), [0] * 10), tmp_path, model={"initial": "inverse"})


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"at_cap": True}, "cap"),
        ({"stability": 0.49}, "stability"),
        ({"converged": False}, "convergence"),
        ({"effective_samples": 19}, "samples"),
        ({"degenerate_replicates": 2}, "replicates"),
        ({"unconverged_replicates": 1}, "replicates"),
    ],
)
def test_each_trouble_with_a_fit_gives_its_own_warning(change, check):
    sound = {"group": "A", "samples": 40, "effective_samples": 40, "at_cap": False}
    sound |= {"stability": 0.7, "converged": True}
    sound |= {"degenerate_replicates": 0, "unconverged_replicates": 0}
    assert [f.check for f in findings.about_fit(sound | change) if f.level != "ok"] == [check]


@pytest.mark.parametrize(("by_chance", "level"), [(0, "ok"), (4, "note"), (5, "warning")])
def test_chance_is_judged_against_the_real_edges(by_chance, level):
    assert findings.about_chance("A", 20, [Chance("A", 1, 9, by_chance, 0)]).level == level


@pytest.mark.parametrize(("defaults", "samples"), [(2, 30), (3, 24)])
def test_controls_have_fewer_bootstrap_samples_under_the_newest_defaults(defaults, samples):
    study = study_of(chain_counts(40), [0] * 40)
    settings = resolve({"defaults": defaults, "bootstrap": {"replicates": 30}})
    found = controls(study, 0, fit_groups(study, settings)[0], settings)
    selections = np.concatenate([control.support for control in found]) * samples
    assert selections == pytest.approx(selections.round())
    assert np.gcd.reduce(selections.round().astype(int)) == 1
