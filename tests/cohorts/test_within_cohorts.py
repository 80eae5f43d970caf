"""Scores, bootstraps, relabellings and thinnings stay within cohorts."""

import numpy as np
import pytest
from cohort_studies import cohort_frames, prepared

from hubnet.analyses.compare.depth import unequal_tables
from hubnet.analyses.compare.matching import match_groups
from hubnet.analyses.compare.rewiring import find_rewiring
from hubnet.resample.bootstrap import drawn_rows
from hubnet.resample.observations import observe, observe_group
from hubnet.resample.relabel import Relabellings

RNG = np.random.default_rng(0)


def correlation(counts, sheet, **config):
    found, settings = prepared(counts, sheet, **config)
    return observe_group(found.study, 0, settings).dataset(RNG).correlation


def test_stray_reads_do_not_measure_a_taxon():
    found, _ = prepared(*cohort_frames())
    assert found.study.cohorts.measured[:, 11].tolist() == [False, False, True]
    assert found.study.cohorts.measured[:, :11].all()
    last = found.files["preparation/transformed.tsv"].decode().splitlines()[-1].split("\t")
    assert last[0] == "t11"
    assert set(last[1:121]) <= {"", "NA"}
    assert float(last[-1])


def test_prevalence_is_judged_where_a_taxon_is_measured():
    found, _ = prepared(*cohort_frames(), filter={"min_prevalence": 0.9})
    assert "t11" in found.study.taxa


@pytest.mark.parametrize("zeros", ["scores", "pseudocount"])
def test_a_cohorts_biases_and_stray_reads_leave_the_correlations_alone(zeros):
    counts, sheet = cohort_frames()
    before = correlation(counts, sheet, transform={"zeros": zeros})
    counts.loc[sheet.site == "north", ["t06", "t07"]] *= 50
    counts.loc["s000", "t11"] = 40
    np.testing.assert_allclose(
        correlation(counts, sheet, transform={"zeros": zeros}), before, atol=0.02
    )


def test_taxa_of_one_cohort_correlate_by_chance_no_more_than_others():
    counts, sheet = cohort_frames(taxa=60)
    counts.loc[sheet.site != "west", "t36":] = 0
    found = correlation(counts, sheet)
    lone, shared = (
        found[own, own][np.triu_indices(24, 1)] for own in (slice(36, 60), slice(12, 36))
    )
    assert lone.std() == pytest.approx(shared.std(), rel=0.2)


def test_draws_and_labels_keep_each_cohorts_size():
    found, settings = prepared(*cohort_frames())
    study = found.study
    pool = observe(study, [0, 1], study.nodes[0], study.nodes[0], settings).centred()
    rows = drawn_rows(pool.subject, RNG, pool.cohort)
    assert np.bincount(pool.cohort[rows]).tolist() == [60] * 3
    assert len(set(rows)) < 150
    labels = Relabellings(pool.group, pool.subject, pool.stratum, 1)[0]
    assert np.bincount(pool.cohort, labels).tolist() == [30] * 3
    assert (labels != pool.group).any()
    assert np.abs(pool.values[~pool.measured]).max() < 1e-12
    for cohort in range(3):
        means = [pool.values[(pool.cohort == cohort) & (pool.group == g)].mean(0) for g in (0, 1)]
        np.testing.assert_allclose(*means, atol=1e-12)


def test_depths_are_compared_within_cohorts():
    counts, sheet = cohort_frames()
    dropped = (sheet.site + sheet.state).isin(["eastill", "westhealthy", "northhealthy"])
    sheet = sheet[~dropped | (np.arange(len(sheet)) % 30 < 8)]
    counts = counts.mul(np.where(counts.index < "s060", 1, 20), axis=0)
    counts = counts.loc[sheet.index]
    assert unequal_tables(prepared(counts, sheet, {"cohort": None})[0].study, (0, 1)) == [0]
    assert unequal_tables(prepared(counts, sheet)[0].study, (0, 1)) == []


def test_a_cohorts_few_samples_of_a_group_are_left_out_and_listed():
    counts, sheet = cohort_frames()
    found, _ = prepared(counts.iloc[26:], sheet.iloc[26:])
    assert len(found.study.samples) == 150
    assert any("'healthy in east'" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("change", "design", "message"),
    [
        ({"site": "one"}, {}, "nothing to pool"),
        ({"site": lambda sheet: "c" + sheet.state}, {}, "confounded with the group"),
        ({"who": [f"p{n % 90}" for n in range(180)]}, {"subject": "who"}, "in several cohorts"),
    ],
)
def test_designs_that_cannot_be_pooled_are_refused(change, design, message):
    counts, sheet = cohort_frames()
    with pytest.raises(ValueError, match=message):
        prepared(counts, sheet.assign(**change), design)


def test_groups_with_different_mixes_of_cohorts_are_compared_at_one_mix():
    """Both groups hold the same samples, but one has east's four times, and the other the rest."""
    counts, sheet = cohort_frames(size=100)
    logs = np.log(counts.iloc[:, :11] + 0.5)
    ratios = (
        logs.sub(logs.mean(axis=1), axis=0).groupby(sheet.site).transform(lambda x: x - x.mean())
    )
    east = (sheet.site == "east").to_numpy()
    rows = [np.arange(600).repeat(1 + 3 * own) for own in (east, ~east)]
    counts, sheet = (own.iloc[np.concatenate(rows)] for own in (counts, sheet))
    counts.index = sheet.index = [f"s{number:04}" for number in range(len(sheet))]
    sheet = sheet.assign(state=np.repeat(["ill", "healthy"], list(map(len, rows))))
    found, settings = prepared(
        counts, sheet, permutation={"replicates": 1, "match_abundance": False}
    )
    matched = match_groups(found.study, (0, 1), settings)
    healthy, ill = find_rewiring(found.study, (0, 1), matched, settings).correlations
    np.testing.assert_allclose(healthy, ill, atol=1e-9)
    assert healthy[2, 3] == pytest.approx(ratios.t02.corr(ratios.t03), abs=0.02)
