"""The tables of cohorts/, on a study whose truths `cohort_frames` lists."""

import numpy as np
import pytest
from cohort_studies import NAMES, analysed, cohort_frames, prepared
from scipy import stats

from hubnet.analyses.cohorts.agreement import weighted_rates
from hubnet.analyses.cohorts.effects import CohortGroup
from hubnet.analyses.cohorts.tables import MetaAnalysis
from hubnet.analyses.evidence.associations import associations
from hubnet.prepare.cohorts import one_cohort
from hubnet.resample.observations import observe_samples


@pytest.fixture(scope="module", params=["counts", "percentages"])
def tables(request):
    counts, sheet = cohort_frames(taxa=25)
    if request.param == "percentages":
        counts = 100 * counts.div(counts.sum(axis=1), axis=0)
    return analysed(counts, sheet)


def named(table, flag):
    return sorted(set(table[flag].source + " " + table[flag].target))


def test_conserved_uneven_and_changed_pairs_are_told_apart(tables):
    pairs, differences = tables["cohorts/pairs"], tables["cohorts/differences"]
    healthy = pairs[pairs.group == "healthy"]
    assert named(healthy, healthy.conserved) == ["t00 t01"]
    assert named(pairs, pairs.conserved) == ["t00 t01", "t04 t05"]
    alone = pairs[(pairs.source == "t02") & (pairs.target == "t03")]
    assert alone[["uneven", "only_in"]].to_numpy().tolist() == [[True, "east"]] * 2
    assert pairs.uneven.sum() <= 3  # A false discovery rate allows for a stray one among 600.
    assert named(differences, differences.q_value <= 0.05) == ["t04 t05"]
    (row,) = differences[differences.changed].itertuples()
    assert (row.group_a, row.cohorts, row.same_sign) == ("healthy", 3, 3)
    assert row.difference == pytest.approx(-np.arctanh(0.9), abs=0.45)
    sides = np.arctanh(row.correlation_a) - np.arctanh(row.correlation_b)
    assert row.difference == pytest.approx(sides, abs=1e-6)


def test_a_taxon_has_effects_only_where_it_is_measured(tables):
    each = tables["cohorts/connectivity"].groupby("taxon").cohort.agg(set)
    assert (each["t11"], each["t10"]) == ({"west"}, set(NAMES))
    prevalence = tables["cohorts/prevalence"].query("taxon == 't11'")
    assert prevalence.prevalence.tolist() == pytest.approx([0, 1 / 60, 1])
    assert prevalence.measured.tolist() == [False, False, True]


def test_a_cohort_that_is_left_out_confirms_the_conserved_edges(tables):
    left_out = tables["cohorts/left_out"].query("cohort == 'east'")
    assert left_out.confirmed.tolist() == [1, 2]


def test_a_cohort_may_lack_a_group():
    counts, sheet = cohort_frames()
    tables = analysed(counts.iloc[30:], sheet.iloc[30:])
    assert tables["cohorts/pairs"].groupby("group").cohorts.max().tolist() == [2, 3]
    assert set(tables["cohorts/changes"].cohort) == {"north", "west"}
    assert len(tables["cohorts/left_out"]) == 5


def test_a_pairs_evidence_comes_from_the_cohorts_that_measure_both():
    found, settings = prepared(*cohort_frames())
    pooled = associations(observe_samples(found.study, 0, settings))
    west = CohortGroup.of(one_cohort(found.study, 2), 0, settings).found
    np.testing.assert_allclose(pooled.correlation[11], west.correlation[11], atol=0.04)
    assert np.median(pooled.error[11, :11]) > 1.6 * np.median(pooled.error[10, :10])


def test_a_taxon_that_is_rarer_in_one_group_does_not_seem_to_change():
    counts, sheet = cohort_frames(size=60)
    ill = sheet.state == "ill"
    thinned = np.random.default_rng(0).binomial(
        counts.t01, np.minimum(1.5 / counts.t01.groupby(sheet.site).transform("mean"), 1)
    )
    counts["t01"] = np.where(ill, thinned, counts.t01)

    def p_value(match):
        found, settings = prepared(counts, sheet, permutation={"match_abundance": match})
        return MetaAnalysis(found.study, settings).differences.pooled.p_value[0]

    assert p_value(match=False) < 0.05 < 0.2 < p_value(match=True)


def test_weighted_rates_keep_their_level_and_favour_what_they_are_told_to():
    rng = np.random.default_rng(0)
    p_values, favoured = rng.random((4000, 50)), np.arange(50) < 3
    hits = [(weighted_rates(own, favoured) <= 0.05).any() for own in p_values]
    assert np.mean(hits) == pytest.approx(0.05, abs=0.01)
    own = np.r_[0.004, np.linspace(0.2, 1, 49)]
    np.testing.assert_allclose(weighted_rates(own, None), stats.false_discovery_control(own))
    assert weighted_rates(own, favoured)[0] == pytest.approx(0.004 * 50 / (0.5 + 0.5 * 50 / 3))
