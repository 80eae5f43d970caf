import numpy as np
import pytest
from report.made_up import add_checks, change, study

from hubnet.analyses.networks.report import hubs
from hubnet.estimate.hubs import by_share
from hubnet.report import summary


def test_hubs_that_pass_their_checks_are_not_doubted(tmp_path):
    results = add_checks(study(tmp_path), warning=None)
    assert hubs.headline(results) == "2 taxa are hubs in at least one group."
    assert list(hubs.advice(results)) == []
    trust = summary.first_screen(results)["trust"]
    assert trust.headline == "The checks raised no warning."
    assert "have 1 to 2 stable edges; the real data have 22" in " ".join(trust.shown)


@pytest.mark.parametrize(
    ("check", "reason"),
    [("beats_decoys", "than decoys"), ("hub_on_other_scale", "on the covariance scale")],
)
def test_a_failed_check_makes_a_hub_doubtful(tmp_path, check, reason):
    results = add_checks(study(tmp_path), warning=None, **{check: False})
    assert hubs.headline(results).endswith("1 is doubtful.")
    assert reason in " ".join(summary.first_screen(results)["hubs"].shown)
    assert summary.first_screen(results)["trust"].headline == "Be careful with the doubtful hubs."


@pytest.mark.parametrize("weak", [{"hub_share": 0.4}, {"degree": 2}])
def test_a_hub_of_few_replicates_or_few_edges_is_doubtful(tmp_path, weak):
    results = change(study(tmp_path, ["all"]), "networks/all/nodes", {"hub": "true"}, **weak)
    results = add_checks(results, warning=None)
    assert hubs.headline(results) == "One hub, a doubtful one: Taxon00."


def test_empty_networks_are_explained(tmp_path):
    results = study(tmp_path, empty=["Obese"])
    results = change(results, "networks/Lean/edges", {}, stable=False, support=0.62)
    results = change(results, "networks/Lean/nodes", {}, degree=0, hub=False)
    lean, obese = (hubs.why_empty(results, group) for group in results.groups)
    assert hubs.headline(results) == "None: no edge is stable."
    assert "the best has a support of 62%" in lean
    assert "fitted network is empty" in obese
    assert "Try more samples" in " ".join(hubs.advice(results))


@pytest.mark.parametrize(("taxa", "share"), [(30, 0.4), (101, 0.29)])
def test_the_degree_that_a_hub_needs_is_the_rule_s(tmp_path, taxa, share):
    results = study(tmp_path, ["all"], taxa, hubs={"share": share})
    results = change(results, "networks/all/nodes", {}, hub=False)
    least = np.flatnonzero(by_share(np.arange(taxa), share))[0]
    assert f"A hub needs {least} stable edges" in next(hubs.advice(results))


def test_taxa_tied_with_the_last_of_the_best_connected_are_listed(tmp_path):
    results = change(study(tmp_path, ["all"]), "networks/all/nodes", {}, hub=False, degree=1)
    for taxon, degree in enumerate([6, 5, 4, 4, 4, 3]):
        results = change(results, "networks/all/nodes", {"taxon": f"Taxon0{taxon}"}, degree=degree)
    assert [node["degree"] for node in hubs.best_connected(*results.groups)] == [6, 5, 4, 4, 4]


@pytest.mark.parametrize(("least", "told"), [(12, "about 12 fitted"), (30, "so few taxa")])
def test_the_smallest_hub_that_could_be_shown_is_told(tmp_path, least, told):
    results = change(
        study(tmp_path, ["all"], hubs={"rule": "test"}), "networks/all/nodes", {}, hub=False
    )
    results = change(results, "networks/summary", {}, least_hub_degree=least)
    assert told in next(hubs.advice(results))


def test_the_reasons_for_doubt_are_those_of_the_table(tmp_path):
    results = add_checks(study(tmp_path, ["all"]), warning=None, doubts="one thing; another")
    (told,) = hubs.reasons_for_doubt(results, *results.groups)
    assert told == "Taxon00 is a doubtful hub: it is one thing, and it is another."
