from dataclasses import replace

import numpy as np
import pytest
from toy_studies import chain_counts, run_steps, study_of

from hubnet.analyses.checks import copies
from hubnet.analyses.checks.copies import duplicated_samples
from hubnet.analyses.checks.group_checks import Splice
from hubnet.analyses.checks.scale import about_scale_choice
from hubnet.analyses.checks.soundness import about_splice
from hubnet.analyses.checks.splice import spliced
from hubnet.config.defaults import resolve
from hubnet.resample.fitting import settled_model

HW = {"bootstrap": {"replicates": 20}, "model": {"method": "hw", "scale": "covariance"}}


def findings(read, check, table="checks/findings"):
    return [row for row in read(table) if row["check"] == check]


def resting(read):
    edges = read("networks/A/edges")
    return {(e["source"], e["target"]): e["rests_on"] for e in edges if e["stable"] == "true"}


def transformed(values, **changes):
    study = study_of(np.ones(values.shape), [0] * len(values), kinds=["transformed"], **changes)
    return replace(study, values=values, abundances=values, depth=study.depth * np.nan)


@pytest.mark.parametrize(
    ("samples", "checks"), [(19, ["samples"]), (39, ["small group"]), (40, [])]
)
def test_a_small_group_gets_one_warning(tmp_path, samples, checks):
    study = study_of(chain_counts(samples, 8), [0] * samples)
    read = run_steps(study, tmp_path, checks=True, bootstrap={"replicates": 2})
    rows = [*findings(read, "samples"), *findings(read, "small group")]
    assert [row["check"] for row in rows if row["level"] == "warning"] == checks


@pytest.mark.parametrize("rows_at_once", [500, 7])
def test_copies_and_repeat_runs_are_found_in_any_group(monkeypatch, rows_at_once):
    monkeypatch.setattr(copies, "_ROWS_AT_ONCE", rows_at_once)
    counts = chain_counts(40, 30)
    assert duplicated_samples(study_of(counts, [0, 1] * 20)) == []
    counts[[11, 32]] = counts[2]
    counts[25] = np.random.default_rng(0).multinomial(2000, counts[9] / counts[9].sum())
    assert duplicated_samples(study_of(counts, [0, 1] * 20)) == [[2, 11, 32], [9, 25]]
    assert duplicated_samples(transformed(np.log1p(counts))) == [[2, 11, 32]]


def test_among_a_few_phyla_only_identical_samples_are_copies():
    rng = np.random.default_rng(0)
    shares = rng.dirichlet([20, 12, 3, 1, 0.5, 0.5], 300)
    counts = rng.multinomial(2000, shares)
    study = study_of(counts, [0] * 300)
    assert len(duplicated_samples(study, least=0)) > 3
    assert duplicated_samples(study) == []
    counts[7] = counts[2]
    assert duplicated_samples(study_of(counts, [0] * 300)) == [[2, 7]]


def test_samples_that_hold_one_taxon_are_not_copies():
    counts = chain_counts(40, 30)
    counts[:4, 1:] = 0
    assert duplicated_samples(study_of(counts, [0] * 40)) == []


@pytest.mark.parametrize(("defaults", "table"), [(2, "findings"), (1, "added_findings")])
def test_copies_are_named_in_the_table_of_their_defaults(tmp_path, defaults, table):
    counts = chain_counts(60, 20)
    counts[:, 19] = np.random.default_rng(0).poisson(2 * counts[:, 10])
    counts[59] = counts[3]
    read = run_steps(study_of(counts, [0] * 60), tmp_path, checks=True, defaults=defaults)
    for check, named in (("duplicates", "s003 = s059."), ("near-copies", "t10 and t19 (")):
        (found,) = findings(read, check, f"checks/{table}")
        assert (found["level"], named in found["text"]) == ("warning", True)
        assert bool(findings(read, check)) == (defaults == 2)


def test_a_hub_made_by_one_odd_day_is_traced_to_its_samples(tmp_path):
    rng = np.random.default_rng(1)
    values, day = rng.normal(size=(72, 30)), np.arange(72) % 12 == 0
    values[:, 21] += 2 * values[:, 20]
    values[day, 0] += 30
    values[day, 1:13] += 2.5
    study = transformed(values, subject=np.arange(72) // 12)
    read = run_steps(study, tmp_path, checks=True, **HW)
    edges, names = resting(read), [f"s{row:03}" for row in np.flatnonzero(day)]
    assert edges["t20", "t21"] == ""
    made = [samples for (source, _), samples in edges.items() if source == "t00"]
    assert made.count("; ".join(names)) > 0.7 * len(made) > 3
    (found,) = findings(read, "influence")
    assert found["level"] == "warning"
    assert all(name in found["text"] for name in names)
    hub = read("checks/hubs")[0]
    assert (hub["taxon"], hub["hub"], hub["doubtful"]) == ("t00", "true", "true")
    assert "rest on a few samples" in hub["doubts"]
    assert [row["level"] for row in findings(read, "hubs")] == ["warning"]


def test_an_edge_of_one_subject_is_traced_to_it(tmp_path):
    values = np.random.default_rng(2).normal(size=(120, 12))
    values[:, 3] += values[:, 2]
    values[20:40, :2] += 3 * np.random.default_rng(3).normal(size=(20, 1))
    study = transformed(values, subject=np.arange(120) // 20)
    read = run_steps(study, tmp_path, checks=True, bootstrap={"threshold": 0.4, "replicates": 20})
    assert resting(read)["t00", "t01"] == "; ".join(f"s{row:03}" for row in range(20, 40))
    assert resting(read)["t02", "t03"] == ""
    assert "20 of its 120 samples, all of one subject," in findings(read, "influence")[0]["text"]


def test_an_edge_of_two_samples_is_traced_to_them(tmp_path):
    values = np.random.default_rng(4).normal(size=(100, 12))
    values[:, 3] += values[:, 2]
    values[[7, 8], :2] += 9
    edges = resting(
        run_steps(transformed(values), tmp_path, **HW | {"bootstrap": {"threshold": 0.6}})
    )
    assert {"s007", "s008"} <= set(edges["t00", "t01"].split("; "))
    assert len(edges["t00", "t01"].split("; ")) <= 3
    assert edges["t02", "t03"] == ""


@pytest.mark.parametrize("visits", [1, 2, 10])
def test_splicing_keeps_each_half_and_parts_the_halves(visits):
    rng = np.random.default_rng(5)
    subject = np.arange(400) // visits
    common = rng.normal(size=400) + 2 * rng.normal(size=400)[subject]
    values = common[:, None] + 0.3 * rng.normal(size=(400, 8))
    altered, moved = spliced(transformed(values, subject=subject), 0, rng)
    correlation = np.corrcoef(altered.abundances.T)
    assert moved.sum() == 4
    assert correlation[moved == moved[:, None]].min() > 0.9
    assert np.abs(correlation[moved != moved[:, None]]).max() < 0.2


def test_spliced_halves_have_one_depth_and_other_groups_are_left_alone():
    counts = np.outer(np.geomspace(1e3, 1e6, 30).round(), np.ones(10))
    study = study_of(counts, [0, 1] * 15)
    altered, _ = spliced(study, 0, np.random.default_rng(6))
    assert altered.abundances == pytest.approx(np.tile(altered.depth / 10, 10), rel=0.15)
    assert (altered.depth[::2] < study.depth[::2]).any()
    assert (altered.abundances[1::2] == counts[1::2]).all()


def test_the_splice_exposes_edges_that_shuffling_cannot(tmp_path):
    rng = np.random.default_rng(7)
    # Depth is left in the log-ratios: rare taxa stay at their floor as the others rise.
    level = np.where(np.arange(20) < 10, 5.0, -2.5)
    counts = rng.poisson(np.exp(level + rng.normal(size=(200, 20)) / 4 + rng.normal(size=(200, 1))))
    study = study_of(counts.astype(float), [0] * 200)
    typed = {"defaults": 1, "transform": {"residualise": False}}
    read = run_steps(study, tmp_path, checks=True, **typed)
    (splice,) = read("checks/spliced")
    assert float(splice["least_false_share"]) > 0.3
    assert findings(read, "spliced", "checks/added_findings")[0]["level"] == "warning"


@pytest.mark.parametrize(("crossing", "level"), [(0, "ok"), (4, "note"), (5, "warning")])
def test_the_splice_is_told_as_a_floor(crossing, level):
    (found,) = about_splice(Splice("A", 50, 20, crossing, crossing / 20))
    assert (found.level, "only a floor" in found.text) == (level, True)
    assert list(about_splice(Splice("A", 5, 0, 0, None))) == []


@pytest.mark.parametrize(("spread", "level"), [(1, "note"), (4, "ok")])
def test_the_scale_that_was_chosen_is_told_and_whether_narrowly(spread, level):
    rng = np.random.default_rng(8)
    values = rng.normal(size=(150, 20))
    values[:, 1:11] += 0.5 * values[:, :1]
    values /= values.std(axis=0)
    values[:, 11:] *= spread
    study, settings = transformed(values), resolve({"model": {"method": "hw"}})
    model = settled_model(study, settings)
    (found,) = about_scale_choice(study, model, settings)
    assert (found.level, f"on the {model.scale} scale" in found.text) == (level, True)
    assert list(about_scale_choice(study, model, replace(settings, model=model))) == []
