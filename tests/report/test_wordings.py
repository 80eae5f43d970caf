"""Sentences that once misled, on made-up tables. Every study here is also audited."""

import re

import pytest
from report import audit
from report.drawn import styled
from report.made_up import add_checks, add_methods, change, study
from report.made_up_findings import (
    add,
    add_curve,
    add_gradient,
    add_rewiring,
    add_screen,
    add_sensitivity,
    add_variable,
)

from hubnet.analyses.compare.figures.permutations import permutations
from hubnet.analyses.compare.figures.rewiring import rewiring
from hubnet.analyses.networks.figures.hubs import hubs
from hubnet.report import manuscript, summary
from hubnet.report.files import serious_warnings
from hubnet.report.page import page

DEPENDENT = (
    "samples that lie close on the gradient are alike beyond the taxa's trends, so they are not "
    "independent; if they share a subject, site or batch, name it in the design"
)
SOUND = {"hub": True, "beats_decoys": True, "hub_on_other_scale": None}
STANDARD = {"sensitivity": {"preset": "standard"}}


def told(results):
    """The first screen, and all sentences."""
    audit.assert_true_to_tables(results)
    return audit.first_screen(results), audit.text_of(results)


def small(root, groups=("Lean", "Obese"), **typed):
    return study(root, groups, taxa=12, **typed)


def ungrouped(root, **typed):
    return small(root, ["all"], group=None, **typed)


def methods(results):
    return " ".join(manuscript.full(results, {}))


def test_a_pair_s_correlations_come_with_the_pair_s_own_p(tmp_path):
    screen, _ = told(add_rewiring(small(tmp_path)))
    assert "2 of 12 tested taxa are rewired, led by Taxon00 (adjusted P = 0.020)" in screen
    assert (
        "0.33 in Lean and \N{MINUS SIGN}0.16 in Obese (this pair: adjusted P = 0.36, not s"
        in screen
    )
    assert "Taxon11 has only 45 reads in one group" in screen


@pytest.mark.parametrize(
    ("kept", "tested", "part"), [(0.045, 12, "4.5% of the reads"), (1, 2, "2 of 12")]
)
@pytest.mark.parametrize(("verdict", "p"), [("yes", 0.01), ("no", 0.4)])
def test_a_verdict_on_little_says_so_and_quotes_no_correlation(
    tmp_path, kept, tested, part, verdict, p
):
    results = add_rewiring(small(tmp_path, "ABCDEF"), verdict, p, kept=kept, tested=tested)
    screen, text = told(results)
    assert "in the small part of the data that could be compared" in screen
    assert part in screen
    assert "0.33" not in text


@pytest.mark.parametrize(
    ("verdict", "rewired", "pair_p", "phrase"),
    [
        ("yes", 1, 0.36, "1 of 12 tested taxa is rewired: Taxon00"),
        ("yes", 0, 0.01, "No taxon is rewired as a whole, but Taxon00\N{EN DASH}Taxon11"),
        ("yes", 0, 0.36, "No single taxon or correlation stands out"),
        ("perhaps", 1, 0.36, "Perhaps: there are leads"),
        ("no", 0, 0.36, "That does not show that the networks are the same"),
        ("undetermined", 0, 0.36, "These tests cannot tell."),
    ],
)
def test_each_verdict_has_its_words(tmp_path, verdict, rewired, pair_p, phrase):
    p = 0.01 if verdict == "yes" else 0.4
    screen, _ = told(add_rewiring(small(tmp_path), verdict, p, rewired, pair_p))
    assert phrase in screen
    assert ("Taxa are correlated differently" in screen) == (verdict == "yes")


@pytest.mark.parametrize(
    ("groups", "p", "marked"), [("AB", 1, True), ("AB", 2, False), ("ABC", 2, True)]
)
def test_the_least_p_that_the_permutations_allow_is_marked(tmp_path, groups, p, marked):
    screen, _ = told(add_rewiring(small(tmp_path, groups), p=p / 1001))
    assert ("the least that 200 permutations allow" in screen) == marked


def test_a_taxon_from_a_test_on_little_is_told_so_when_another_test_decides(tmp_path):
    results = add_rewiring(small(tmp_path, "ABC"))
    change(results, "comparison/summary", {"group_a": ""}, reads_kept=0.045)
    _, text = told(change(results, "comparison/verdict", {}, group_a="A", group_b="B"))
    assert "correlated differently in A and B" in text
    assert "(among the 3 groups, on only 4.5% of the reads and 12 taxa; adjusted P" in text
    assert "0.33" not in text


def test_the_first_screen_s_p_is_in_a_table_of_the_report(tmp_path):
    results = add_rewiring(small(tmp_path, "ABC"), p=0.04)
    tables = {t.name: t for own in results.collect("sections") for part in own for t in part.tables}
    assert "among the 3 groups (overall adjusted P = 0.040)" in told(results)[0]
    assert tables["verdict"].rows[0]["p_adjusted"] == 0.04
    assert "can be larger" in tables["verdict"].note


def test_an_edge_that_is_not_fitted_is_no_zero_association(tmp_path):
    edge = {"source": "Taxon04"}
    results = change(small(tmp_path), "comparison/edges", edge, p_westfall_young=0.002, value_a=0)
    _, text = told(results)
    assert "(no edge in Lean, 0.10 in Obese; adjusted P = 0.0020)" in text
    assert "may still be correlated" in text


def test_a_share_of_false_edges_has_its_denominator(tmp_path):
    row = {"group": "Lean", "stable_edges": 2, "crossing_edges": 1, "least_false_share": 0.5}
    screen, _ = told(add(add_checks(small(tmp_path), None), checks__spliced=[row]))
    assert "1 of 2 stable edges was false" in screen
    assert "50%" not in screen


def test_every_pair_with_an_edge_that_is_named_is_counted(tmp_path):
    results = small(tmp_path, "ABC")
    largest = {"metric": "largest_edge_difference", "group_a": "A"}
    change(results, "comparison/agreement", largest, p_westfall_young=0.005)
    third = {"group_a": "B", "source": "Taxon04"}
    _, text = told(change(results, "comparison/edges", third, p_westfall_young=0.005))
    assert "0.20 in B, 0.10 in C" in text
    assert "Of 3 pairs of groups, 3 differ only in single edges or taxa" in text


def test_captions_count_what_is_drawn_and_tested(tmp_path):
    results = add_rewiring(small(tmp_path), rewired=10)
    results = change(
        results, "comparison/global", {"metric": "density"}, p_value=None, p_adjusted=None
    )
    with styled():
        (panels,), (histograms,) = rewiring(results), permutations(results)
    assert "A panel for 4 of the 10 rewired taxa" in panels.caption
    assert len(panels.figure.axes) == 4
    assert "None of 6 whole-network tests" in told(results)[1]
    assert "the 6 defined tests" in histograms.caption


def test_seeds_are_no_other_choices_and_their_losses_are_on_the_first_screen(tmp_path):
    results = add_rewiring(small(tmp_path, **STANDARD))
    lost = {"rewired": ["seed 2"], "hub": ["hw"], "verdict": ["prevalence 40%"]}
    screen, text = told(add_sensitivity(results, lost, {"sparcc": "Taxon00, Taxon07"}))
    assert "Under 7 other choices of settings, 0 of 1 hub, 1 of 1 stable edge and 1 of 1 " in screen
    assert "under 2 other random seeds, 1 of 1 hub, 1 of 1 stable edge and 0 of 1 rewir" in screen
    assert "only repeats make a hub of Taxon07 in Lean (with sparcc)" in screen
    assert "another seed loses: Taxon01 (with seed 2)" in text
    assert "the same in 3 of the 4 repeats that could change it; it changes with prev" in text
    assert "could not be run: spring" in text


def test_repeats_that_cannot_change_transformed_input_are_not_counted(tmp_path):
    results = add_sensitivity(add_rewiring(small(tmp_path, **STANDARD)), {})
    results.preparation["inputs"][0]["kind"] = "transformed"
    screen, text = told(results)
    assert "Under 3 other choices" in screen
    assert "cannot change these data: prevalence 10%, prevalence 40%, pseudocount zeros" in text
    assert "minimum prevalence" not in methods(results)


def test_a_hub_that_another_method_alone_finds_is_on_the_first_screen(tmp_path):
    results = add_methods(small(tmp_path, model={"method": "hw", "also": ["mb"]}))
    screen, text = told(results)
    assert "only other methods make a hub of Taxon01 in Lean (by mb)" in screen
    assert "Taxon00 is a hub by none of them" in text


@pytest.mark.parametrize(
    ("edges", "agreement", "answer"),
    [
        ((2, 5, 9), 0.6, "No: more samples would give more"),
        ((5, 9, 9), 0.18, "other edges, and two disjoint sets of 20 share 18% of their stable"),
        ((8, 9, 9), 0.8, "Probably"),
        ((0, 0, 0), None, "No: no edge is stable"),
        ((9,), None, "It cannot be told"),
    ],
)
def test_whether_there_were_enough_samples_gets_an_answer(tmp_path, edges, agreement, answer):
    results = add_curve(ungrouped(tmp_path, sample_size={"draws": 1}), edges, agreement)
    assert answer in told(results)[0]
    assert ("effect of sample size" in methods(results)) == (len(edges) > 1)


def test_a_variable_is_on_the_first_screen_and_its_edges_add_up(tmp_path):
    results = add_variable(ungrouped(tmp_path, design={"variables": ["ph"]}))
    screen, text = told(add_screen(results, ph_group=False))
    assert "ph, which explains 4 of 8 edges" in screen
    assert "tied directly to 2 taxa" in screen
    counts = re.search(r"(\d+) edges are stable without.*?makes \d+", text)[0]
    without, explained, lost, kept, gained, now = map(int, re.findall(r"\d+", counts))
    assert (explained + lost + kept, kept + gained) == (without, now)
    assert now == len(results.groups[0].stable)
    assert "Beyond ph, no column" in text


def test_a_driver_is_told_with_its_denominator_and_only_screened_columns_in_the_methods(tmp_path):
    results = add_screen(small(tmp_path), batch=True)
    assert (
        "batch weakens 12 of the 22 stable edges in Lean (adjusted P = 0.0050)" in told(results)[1]
    )
    assert "We screened batch for" in methods(results)


@pytest.mark.parametrize(
    ("p", "least", "phrase"),
    [
        (0.02, 0.001, "Along age, the network changes (adjusted P = 0.020)."),
        (0.001, 0.001, "changes (adjusted P = 0.0010, the least possible)"),
        (0.3, 0.001, "shows no clear change (adjusted P = 0.30)"),
        (0.3, 0.0625, "cannot be judged (its 64 rearrangements allow no adjusted P below 0.062)"),
    ],
)
def test_a_tested_gradient_is_on_the_first_screen(tmp_path, p, least, phrase):
    results = add_gradient(ungrouped(tmp_path, design={"gradient": "age"}), p=p, least=least)
    assert phrase in told(results)[0]
    assert serious_warnings(results) == []
    assert "permuting the samples along the gradient" in methods(results)


def test_a_refused_gradient_reaches_the_terminal_and_names_only_usable_columns(tmp_path):
    results = add_gradient(ungrouped(tmp_path, design={"gradient": "age"}), DEPENDENT)
    (warning,) = serious_warnings(results)
    assert warning.startswith("Change along age was not tested")
    assert warning.endswith("has no column that could allow for that.")
    results = add_screen(results, biome=False)
    assert "Along age, the network was not tested." in told(results)[0]
    assert "such as biome marks" in serious_warnings(results)[0]
    assert "site" not in serious_warnings(results)[0]
    assert "rearrangements" not in methods(results)


def test_networks_that_were_not_fitted_along_a_gradient_are_not_described(tmp_path):
    results = ungrouped(tmp_path, design={"gradient": "age"})
    results = add_gradient(results, "it has too few samples", followed=False)
    assert "drawings" not in told(results)[1]
    assert "Change along age was not analysed." in methods(results)
    assert "points" not in methods(results)
    assert "age" not in manuscript.short(results, {})[0].split()


@pytest.mark.parametrize(
    ("typed", "nodes", "phrase"),
    [
        ({}, {"hub": False}, "than chance could give it. Most stable edges in Lean: Taxon00 (4)"),
        ({"hubs": {"share": 0.9}}, {"hub": False}, "No taxon is connected widely enough"),
        ({}, {"hub_share": 0.1}, "2 taxa are hubs in at least one group, but all are doubtful"),
        (
            {},
            {"reads": 32, "prevalence": 0.2},
            "(4 stable edges; 32 reads; in only 20% of samples)",
        ),
        ({"empty": ["Obese"]}, {}, "Obese: The fitted network is empty"),
    ],
)
def test_sound_doubtful_and_missing_hubs_have_their_words(tmp_path, typed, nodes, phrase):
    results = small(tmp_path, permutation={"replicates": 0}, **typed)
    hubs = [{"group": g.name, "taxon": hub["taxon"]} for g in results.groups for hub in g.hubs]
    for group in results.groups:
        change(results, f"networks/{group.folder}/nodes", {}, **nodes)
    assert phrase in told(add(results, checks__hubs=[h | SOUND for h in hubs]))[0]


@pytest.mark.parametrize(
    ("table", "cells", "phrase"),
    [
        ("global", {"p_adjusted": 0.03}, "As to the fitted networks: None of 4 tests"),
        ("verdict", {"test": None}, "share too few well-counted taxa"),
        ("summary", {"abundance_matched": False, "depth_matched": True}, "them, which left 71%"),
        ("rewiring", {"p_adjusted": 0.03}, "All 3 pairs of groups differ as a whole"),
    ],
)
def test_leads_and_limits_of_a_comparison_have_their_words(tmp_path, table, cells, phrase):
    results = add_rewiring(small(tmp_path, "ABC"), "perhaps", 0.06)
    where = {"group_b": "B"} if table == "global" else {}
    assert phrase in told(change(results, f"comparison/{table}", where, **cells))[1]


def test_keystones_and_modules_come_with_their_shares_and_tests(tmp_path):
    own = {"group": "all"}
    role = {"taxon": "Taxon00", "role": "connector", "role_share": 0.24, "zi": 1}
    rewired = {"metric": "modularity", "observed": 0.8, "expected": 0.6, "p_value": 0.01}
    trait = own | {"variable": "log_depth", "p_value": 0.001}
    results = add(
        ungrouped(tmp_path),
        topology__roles=[own | role],
        topology__random_graphs=[own | rewired],
        topology__robustness=[own | {"order": o, "robustness": 0.13} for o in ("random", "degree")],
        environment__module_traits=[trait | {"module": n, "q_value": 0.03 * n} for n in (1, 2)],
    )
    _, text = told(results)
    assert "The keystone by role is Taxon00 (connector; so in 24% of replicates)" in text
    assert "Keystones: 1 by role, 0 with the same role in most replicates" in text
    assert "more modular (unadjusted P = 0.010) than random graphs" in text
    assert "1 of 2 modules follows a column: sequencing depth" in text


def test_a_graph_that_no_rewiring_changes_is_not_said_to_be_like_random_ones(tmp_path):
    own = {"group": "all"}
    same = {"metric": "modularity", "observed": 0.72, "expected": 0.72, "z": None, "p_value": 1}
    results = add(
        ungrouped(tmp_path),
        topology__roles=[
            own | {"taxon": "Taxon00", "role": "peripheral", "role_share": 1, "zi": 0}
        ],
        topology__random_graphs=[own | same],
        topology__robustness=[own | {"order": o, "robustness": 0.13} for o in ("random", "degree")],
    )
    assert "cannot be set against random graphs" in told(results)[1]
    results = change(results, "topology/random_graphs", own, z=0.1)
    assert "not clearly different from random graphs" in told(results)[1]


def test_stored_findings_are_reworded_where_they_mislead(tmp_path):
    found = [
        "With half of the taxa of group no taken from other samples, 1 of 2 stable edges joined "
        "the two halves, and must be false. That 50% is only a floor on the false share: it misses "
        "indirect edges.",
        "Decoy taxa of pure noise, added to group no, got at most 0 stable edges.",
        "Group no has 86 samples, worth 85 once subjects and covariates are allowed for.",
    ]
    rows = [{"check": "c", "group": "no", "level": "note", "text": text} for text in found]
    _, text = told(add(add_checks(small(tmp_path, ["CD", "no"])), checks__findings=rows))
    assert "1 of 2 stable edges joined the two halves, as no true edge can." in text
    assert "added to group bmi = no, got no stable edge." in text
    assert "Group bmi = no has 86 samples, worth 85 once the design" in text
    assert "50%" not in text


def add_evidence(results, worst_rank=2, hub_probability=0.1, associations=0):
    """Of the last taxa, which are no hubs."""
    groups = [{"group": group.name} for group in results.groups]
    counts = {"stable_edges": 5, "expected_false": 1, "probable_edges": 0, "disagreement": 0.1}
    leader = {"taxon": "Taxon11", "rank_low": 1, "rank_high": worst_rank, "scarce": False}
    taxa = [
        own | leader | {"taxon": f"Taxon{12 - rank:02d}", "rank": rank, "hub_probability": 0}
        for own in groups
        for rank in range(1, 13)
    ]
    taxa[0]["hub_probability"] = hub_probability
    pair = {"source": "Taxon00", "target": "Taxon01", "correlation": 0.7, "q_value": 0.01}
    pair |= {"probable": False}
    return add(
        results,
        evidence__summary=[
            g | counts | {"chains": 4, "associations": associations} for g in groups
        ],
        evidence__taxa=taxa,
        evidence__pairs=[groups[0] | pair | {"probability": 0.5}],
        common__edges=[pair | {"target": f"Taxon0{n}", "same_sign": 2} for n in (1, 2, 3)],
    )


@pytest.mark.parametrize(
    ("evidence", "phrase"),
    [
        ({"worst_rank": 9}, "Most connected in Lean: too uncertain to name."),
        ({"hub_probability": 0.94}, "also suggests Taxon11 in Lean (probability 0.94)"),
        ({"associations": 3}, None),
    ],
)
def test_the_first_screen_follows_the_evidence(tmp_path, evidence, phrase):
    screen, text = told(add_evidence(small(tmp_path), **evidence))
    assert ("Pooled, the groups show 3 associations" in screen) == bool(phrase)
    assert (phrase or "Taxon11 (rank 1 to 2 of 12)") in screen
    assert "That does not show that the networks are the same." in screen
    assert "No edge is probable." in text


def test_the_rewired_taxa_are_not_crowded_off_the_first_screen(tmp_path, monkeypatch):
    monkeypatch.setattr(summary, "MOST_WORDS", 125)
    screen, _ = told(add_evidence(add_rewiring(small(tmp_path))))
    assert "tested taxa are rewired" in screen
    assert "Most connected in Obese" not in screen


def test_no_title_promises_hubs_that_the_study_lacks(tmp_path):
    with styled():
        (drawing,) = hubs(small(tmp_path, empty=["Lean", "Obese"]))
    assert "hub" not in drawing.title


def test_the_supplement_names_every_column_that_was_tested(tmp_path):
    tests = [{"group": "all", "module": 1, "variable": f"c{n}", "q_value": 1} for n in range(12)]
    text = methods(add(ungrouped(tmp_path), environment__module_traits=tests))
    assert "c10 and c11" in text
    assert "nonparametrically within groups" not in text


def test_a_study_of_one_group_shows_no_group_called_all(tmp_path):
    found = ["In group all, 1 of 12 edges vanishes.", "Group all has 9 samples."]
    found += ["With half of the taxa of group all taken.", "Decoys, added to group all, got none."]
    rows = [{"check": "c", "group": "all", "level": "warning", "text": text} for text in found]
    results = add(add_checks(ungrouped(tmp_path)), checks__findings=rows)
    html = re.sub(r"(?s)<(script|style|pre)\b.*?</\1>", "", page(results))
    assert "1 of 12 edges vanishes" in html
    assert re.findall(r"(?i)group all\b|>all:?<|\ball:", html) == []


@pytest.mark.parametrize("groups", ["AB", "ABCDEFGH"])
def test_the_first_screen_keeps_under_200_words_and_folds_the_rest(tmp_path, groups):
    results = add_rewiring(small(tmp_path, groups), kept=0.04)
    rows = [{"check": f"c{n}", "level": "warning", "text": f"{n} long" * 20} for n in range(5)]
    results = add(add_checks(results, beats_decoys=False), checks__findings=rows)
    screen = re.search(r'(?s)<section id="summary">.*?</section>', page(results))[0]
    seen = re.sub(r"<[^>]*>", "", re.sub(r"(?s)</summary>.*?</details>", "", screen))
    assert 150 < len(seen.split()) < 200
    assert "4% of the reads" in seen
    answers = summary.first_screen(results)
    assert len(answers["hubs"].shown + answers["hubs"].folded) > len(groups)


def test_the_samples_of_a_warning_are_named_under_checks_alone(tmp_path):
    brief = "In group Lean, 3 of 12 stable edges vanish if 6 of its 85 samples are left out"
    whole = f"{brief} (s1, s2 and 4 more). The column rests_on of edges.tsv lists them."
    results = add_checks(small(tmp_path), whole)
    assert summary.first_screen(results)["trust"].warnings == [f"{brief}."]
    assert serious_warnings(results) == [whole]


def test_the_report_uses_none_of_the_private_words(tmp_path):
    results = add_checks(add_rewiring(small(tmp_path)))
    text = f"{audit.text_of(results)} {methods(results)}"
    private = (
        "sample's level|merely slip|spliced|odds above|reads a group|not of the edges|loseness"
    )
    assert re.findall(private, text) == []
