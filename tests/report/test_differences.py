import pytest
from report.audit import assert_true_to_tables
from report.made_up import change, study, view

from hubnet.report.summary import first_screen

FIVE = ("A", "B", "C", "D", "E")
DENSITY = {"metric": "density"}
DEGREE = {"taxon": "Taxon03", "metric": "degree_centrality"}
FIRST_PAIR = {"group_a": "A", "group_b": "B"}


def told(results):
    assert_true_to_tables(results)
    answer = first_screen(results)["differences"]
    return answer.headline, " ".join(answer.shown + answer.folded).replace(
        "\N{NO-BREAK SPACE}", " "
    )


def test_small_plain_p_values_and_q_values_claim_nothing(tmp_path):
    results = change(study(tmp_path), "comparison/global", DENSITY, p_value=0.01, p_holm=0.01)
    results = change(results, "comparison/global", DENSITY, p_westfall_young=0.0504)
    results = change(results, "comparison/taxa", DEGREE, p_value=0.001, q_value=0.03)
    headline, text = told(results)
    assert headline == "No difference between the fitted networks was detected."
    assert "smallest adjusted P = 0.0504" in text
    assert "does not show that the networks are the same" in text
    assert "Taxon03" not in text


@pytest.mark.parametrize("network", ["fitted", "stable"])
def test_a_difference_names_the_network_the_metric_and_the_values(tmp_path, network):
    results = study(tmp_path, permutation={"network": network})
    headline, text = told(change(results, "comparison/global", DENSITY, p_westfall_young=0.05))
    assert headline == f"Yes, the {network} networks differ."
    assert "Lean and Obese differ in density (0.2 against 0.1, adjusted P = 0.050)" in text


def test_one_differing_edge_is_not_told_as_more(tmp_path):
    largest = {"metric": "largest_edge_difference"}
    results = change(study(tmp_path), "comparison/agreement", largest, p_westfall_young=0.01)
    assert "No single edge can be said to differ" in told(results)[1]
    results = change(results, "comparison/edges", {"source": "Taxon04"}, p_westfall_young=0.002)
    headline, text = told(results)
    assert headline == "Yes, the fitted networks differ in at least one edge."
    assert "Taxon04\N{EN DASH}Taxon05 (0.20 in Lean, 0.10 in Obese; adjusted P = 0.0020)" in text


def test_a_taxon_alone_is_a_lead_and_only_by_its_degree(tmp_path):
    other = DEGREE | {"metric": "closeness"}
    results = change(study(tmp_path), "comparison/taxa", other, p_westfall_young=0.02)
    assert told(results)[0].startswith("No difference")
    results = change(results, "comparison/taxa", DEGREE, p_westfall_young=0.02, value_b=0.6)
    assert told(results)[0].startswith("Perhaps")


def test_a_taxon_is_named_only_if_its_drawn_degrees_differ_that_way_on_enough_reads(tmp_path):
    results = change(study(tmp_path), "comparison/taxa", DEGREE, p_westfall_young=0.02, value_b=0.6)

    def text(degree, reads):
        for folder, own in zip((g.folder for g in results.groups), (2, degree), strict=True):
            change(results, f"networks/{folder}/nodes", {}, reads=reads, degree=own, module=1)
        return told(view(tmp_path, results.settings))[1]

    named = "Taxon03 (as tested, 1 edge in Lean against 11 in Obese; adjusted P = 0.020)"
    assert named in text(7, 1500)
    for unnamed in (text(2, 1500), text(1, 1500), text(7, 11)):
        assert "1 taxon differs in degree, but" in unnamed
        assert "Taxon03" not in unnamed


def test_pairs_that_differ_in_one_edge_do_not_differ_as_a_whole(tmp_path):
    largest = {"metric": "largest_edge_difference", "group_a": "A"}
    results = change(
        study(tmp_path, FIVE, taxa=12), "comparison/agreement", largest, p_westfall_young=0.001
    )
    results = change(results, "comparison/global", FIRST_PAIR | DENSITY, p_westfall_young=0.001)
    assert (
        "1 differs as a whole (A vs B) and 3 differ only in single edges or taxa"
        in told(results)[1]
    )


@pytest.mark.parametrize(("p", "named"), [(0.005, True), (0.006, False)])
def test_ten_pairs_cost_a_factor_of_ten(tmp_path, p, named):
    results = study(tmp_path, FIVE, taxa=12)
    results = change(results, "comparison/global", FIRST_PAIR | DENSITY, p_westfall_young=p)
    headline, text = told(results)
    assert not headline.startswith("Yes")
    assert ("Of 10 pairs of groups, 1 differs as a whole (A vs B)" in text) == named


def test_the_overall_test_decides_for_many_groups(tmp_path):
    results = study(tmp_path, FIVE, taxa=12)
    headline, text = told(change(results, "comparison/overall", DENSITY, p_westfall_young=0.03))
    assert headline == "Yes, the fitted networks differ."
    assert "the 5 groups differ in density" in text
    assert "Of 10 pairs of groups, none differs" in text


@pytest.mark.parametrize(
    ("exhaustive", "remedy"), [(False, "Raise permutation.replicates"), (True, "more samples")]
)
def test_too_few_relabellings_are_not_told_as_no_difference(tmp_path, exhaustive, remedy):
    few = {"permutations": 10, "smallest_p": 0.1, "exhaustive": exhaustive}
    headline, text = told(change(study(tmp_path), "comparison/summary", {}, **few))
    assert headline == "These tests cannot tell."
    assert remedy in text


def test_pairs_that_could_not_pass_are_not_told_as_alike(tmp_path):
    results = change(study(tmp_path, FIVE, taxa=12), "comparison/summary", {}, smallest_p=0.01)
    headline, text = told(results)
    assert headline.startswith("No difference")
    assert "no test of a pair of groups can reach" in text
    assert "No single" not in text
    assert "none differs" not in text


def test_a_pair_that_more_relabellings_could_settle_is_named(tmp_path):
    results = study(tmp_path, FIVE, taxa=12)
    assert "too few" not in told(results)[1]
    floor = {"p_value": 1 / 1001, "p_westfall_young": 0.008}
    results = change(results, "comparison/global", FIRST_PAIR | DENSITY, **floor)
    assert "For A vs B, there were too few permutations" in told(results)[1]


def test_undefined_statistics_are_not_told_as_no_difference(tmp_path):
    results = study(tmp_path)
    for table in ("global", "agreement"):
        results = change(results, f"comparison/{table}", {}, p_value=None, p_westfall_young=None)
    assert told(results)[0] == "These tests cannot tell."


def test_untested_networks_are_only_described(tmp_path):
    results = study(tmp_path, permutation={"replicates": 0})
    headline, text = told(results)
    assert headline == "The networks were not tested."
    assert "share 15 stable edges" in text


def test_groups_called_yes_and_no_get_their_column(tmp_path):
    results = change(study(tmp_path, ("yes", "no")), "comparison/global", {}, p_westfall_young=0.01)
    assert "bmi = yes and bmi = no differ" in told(results)[1]
