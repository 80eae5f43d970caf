"""The report of a study of cohorts."""

import pytest
from cohort_studies import NAMES, cohort_frames
from report.audit import assert_true_to_tables, first_screen, text_of

import hubnet
from hubnet.analyses import STAGES
from hubnet.analyses.cohorts.explorer import additions
from hubnet.report.cards import Remark
from hubnet.report.results import ResultsView

QUICK = {
    "design": {"cohort": "site"},
    "bootstrap": {"replicates": 5},
    "permutation": {"replicates": 0},
    "evidence": {"probabilities": False},
    "cores": 1,
}


def view(results):
    return ResultsView(results._files, results.settings, STAGES)


@pytest.fixture(scope="module")
def results():
    return hubnet.analyse(*cohort_frames(taxa=25), group="state", **QUICK)


def test_the_report_names_each_kind_of_pair_and_the_taxon_of_one_cohort(results):
    told = text_of(view(results)).replace("\N{EN DASH}", "-")
    assert "Best conserved: t00-t01 (r = 0.8" in told
    assert "Changed consistently: t04-t05 (" in told
    assert "most clearly t02-t03 (east)" in told
    assert "t11 (in 100% of west, and in 0% to 1.7% elsewhere)" in told
    assert "excludes zero for 2 of the 2." in told
    assert all(name in told.split("Left out in turn")[1][:400] for name in NAMES)
    assert "2 associations are conserved, and 1 changes" in first_screen(view(results))
    assert [own.taxa for own in additions(view(results)) if isinstance(own, Remark)] == [("t11",)]
    assert_true_to_tables(view(results))


def test_every_cohort_that_was_left_out_is_quoted_with_the_edges_that_it_could_test(results):
    told, rows = text_of(view(results)), results.tables["cohorts/left_out"].query("tested > 0")
    assert 1 < len(rows) <= 6
    for row in rows.itertuples():
        assert f"{row.cohort} {row.confirmed} of {row.tested} in {row.group}" in told
    assert "samples in the cohorts that measured it" in results.methods()


def test_depths_that_are_alike_only_within_cohorts_are_not_called_similar(results):
    study = view(results)
    assert "The groups were sequenced to similar depths." in text_of(study)
    study.preparation["groups"][0]["median_depth"] *= 5
    assert "depths differ overall, but are similar within each cohort" in text_of(study)


def test_an_association_that_some_cohort_does_not_show_is_counted_apart(results):
    study = view(results)
    for row in study.table("cohorts/pairs").where(source="t00", target="t01"):
        row["same_sign"] -= 1
    assert "2 associations are conserved (1 with one sign in all)" in first_screen(study)


def test_the_forest_plot_draws_each_cohorts_interval(results):
    axes = results.figure("cohorts").axes[1]
    drawn = [tuple(line.get_xdata()) for line in axes.lines[:6:2]]
    group = axes.get_yticklabels()[0].get_text().splitlines()[-1].strip("()")
    rows = results.tables["cohorts/effects"].query("source == 't02' and target == 't03'")
    assert drawn == list(rows[rows.group == group][["low", "high"]].itertuples(index=False))


def test_a_change_that_one_cohort_alone_can_test_is_not_denied():
    counts, sheet = cohort_frames()
    kept = (sheet.site == "east") | (sheet.state == "healthy")
    found = view(hubnet.analyse(counts[kept], sheet[kept], group="state", **QUICK))
    told = text_of(found).replace("\N{EN DASH}", "-")
    assert "too few cohorts hold both groups to confirm a change" in first_screen(found)
    assert "t04-t05 (east; no other can test it)" in told
    assert "no single one changes" not in told
    assert "No association is shown to change" not in told
    assert_true_to_tables(found)


def test_what_rests_on_two_cohorts_of_three_is_told_and_drawn_as_such():
    counts, sheet = cohort_frames()
    kept = (sheet.site != "east") | (sheet.state == "healthy")
    found = hubnet.analyse(counts[kept], sheet[kept], group="state", **QUICK)
    assert "2 associations are conserved (1 with one sign in all" in first_screen(view(found))
    assert "excludes zero for 1 of the 2." in text_of(view(found))
    axes = found.figure("cohorts").axes[2]
    heads = [line.get_xdata()[0] for line in axes.lines if line.get_marker() == "<"]
    assert found.tables["cohorts/differences"].query("changed").low.item() < axes.get_xlim()[0]
    assert heads == [axes.get_xlim()[0]]
    assert_true_to_tables(view(found))


def test_a_study_of_one_group_speaks_of_no_change():
    found = hubnet.analyse(*cohort_frames(size=10), **QUICK)
    assert "between groups" not in text_of(view(found))
    assert len(found.figure("cohorts").axes) == 2
    assert_true_to_tables(view(found))


def test_a_taxon_of_one_cohort_that_leads_the_ranking_draws_a_warning():
    counts, sheet = cohort_frames(size=15, taxa=25)
    counts = counts.drop(columns=["t01", "t03", "t05"])
    west = sheet.site == "west"
    for follower in ("t12", "t13", "t14", "t15", "t16"):
        counts.loc[west, follower] = (counts.t11 * counts[follower] ** 0.5)[west].astype(int) // 30
    counts.loc[~west, "t11":"t16"] = 0
    told = first_screen(view(hubnet.analyse(counts, sheet, **QUICK)))
    assert "t11 is well connected, but in 100% of west, and in 0% elsewhere" in told
