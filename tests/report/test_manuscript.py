import re
import runpy
from pathlib import Path

import pandas as pd
import pytest
import yaml
from report.made_up import change, study, view, write

import hubnet
from hubnet.analyses import STAGES
from hubnet.analyses.networks.report import manuscript as model
from hubnet.config.defaults import resolve
from hubnet.config.schema import schema
from hubnet.estimate.methods import method
from hubnet.estimate.search import tunes_once
from hubnet.report.manuscript import full as paragraphs
from hubnet.report.manuscript import short, with_references
from hubnet.report.manuscript.references import cited_in
from hubnet.report.results import ResultsView
from hubnet.resample import bootstrap

METHODS = schema()["properties"]["model"]["properties"]["method"]["enum"]
PEERS = ["sparcc", "spiec-easi", "spring"]
VERSIONS = {"hubnet": "9.8.7", "snakemake": "6.5", "numpy": "4.3", "igraph": "2.1"}
TOPICS = [runpy.run_path(path) for path in sorted(Path(__file__).with_name("told").glob("*.py"))]
TOLD = {key: case for topic in TOPICS for key, case in topic.get("TOLD", {}).items()}
UNTOLD = {key for topic in TOPICS for key in topic.get("UNTOLD", ())}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return study(tmp_path_factory.mktemp("study"), ("A", "B", "C"), taxa=12)


def text(results, changes=()):
    settings = results.settings
    for dotted, value in dict(changes).items():
        for key in reversed(dotted.split(".")):
            value = {key: value}
        settings = settings.changed(**value)
    return " ".join(paragraphs(as_run(results, settings), VERSIONS))


def as_run(results, settings):
    """With the tables that the analyses of these settings would have left."""
    files = dict(view(results.files.root, settings).files)
    for topic in (topic for topic in TOPICS if "tables" in topic):
        for name, rows in topic["tables"](settings):
            files[f"{name}.tsv"] = pd.DataFrame(rows).to_csv(sep="\t", index=False).encode()
    return ResultsView(files, settings, STAGES)


def test_every_setting_is_accounted_for():
    keys = {
        name if name in UNTOLD or "properties" not in entry else f"{name}.{key}"
        for name, entry in schema()["properties"].items()
        for key in entry.get("properties", [None])
    }
    assert keys == TOLD.keys() | UNTOLD, "list the setting in a file of tests/report/told/"


@pytest.mark.parametrize("key", TOLD)
def test_a_setting_is_told_only_when_it_is_set(results, key):
    value, phrase, *others = TOLD[key]
    context = others[0] if others else {}
    assert phrase not in text(results, context)
    assert phrase in text(results, context | {key: value})


@pytest.mark.parametrize("criterion", ["bic", "ebic", "stars"])
@pytest.mark.parametrize("name", METHODS)
def test_each_method_is_described_as_it_runs(results, name, criterion):
    changes = {"model.method": name, "model.criterion": criterion}
    told = text(results, changes)
    settings = results.settings.model.changed(method=name, criterion=criterion)
    assert ("chosen once on the pooled" in told) == tunes_once(settings)
    chosen = method(settings)
    assert ("scored better" in told) == (chosen.auto_scale is None and not chosen.recipe)
    assert ("ridge" in told) == (name in ("hw", "hw-rescaled", "two-step", "adaptive"))
    citations = set(re.findall(r"(\w+)(?: et al\.| and \w+)? (\d{4})[);]", told))
    entries = {re.match(r"(\w+) .*?\((\d{4})\)", entry).groups() for entry in cited_in(told)}
    assert citations == entries


def test_what_the_data_decided_is_told(tmp_path):
    results = study(tmp_path, permutation={"network": "stable"})
    results = change(results, "networks/summary", {}, scale="covariance", at_cap=True)
    listed = {"exhaustive": True, "permutations": 252, "depth_matched": True}
    listed["samples_left_out"] = 30
    told = text(change(results, "comparison/summary", {}, **listed))
    for phrase in (
        "from the covariance matrix",
        "limit on the number of edges in Lean and Obese",
        "all 252 possible permutations",
        "the stable networks anew",
        "reads were first dropped",
        "some were left out at random",
        "hubnet 9.8.7",
        "Snakemake 6.5",
    ):
        assert phrase in told


@pytest.mark.parametrize(
    ("kind", "present", "absent"),
    [
        ("relative", "units of their sample's smallest", ["reads", "0.5"]),
        ("transformed", "already transformed", ["reads", "log-ratio", "present in", "mean log"]),
    ],
)
def test_only_the_steps_that_this_kind_of_table_gets_are_told(results, kind, present, absent):
    other = view(results.files.root, results.settings)
    other.preparation["inputs"][0]["kind"] = kind
    told = paragraphs(other, VERSIONS)[0]
    assert present in told
    assert [phrase for phrase in absent if phrase in told] == []


@pytest.mark.parametrize("within", [True, False])
def test_repeated_samples_are_told_as_they_were_treated(results, within):
    other = view(results.files.root, results.settings.changed(**{"design": {"subject": "mouse"}}))
    other.preparation["groups"][0]["subjects"] = 4
    other.preparation["within_subject"] = within
    told = " ".join(paragraphs(other, VERSIONS))
    assert ("within-subject associations" in told) == within
    assert ("counted once" in told) != within
    assert "of observations in A, for lack of subjects" in told


def test_the_bootstrap_s_least_number_of_subjects_is_the_one_told():
    assert model.FEWEST_SUBJECTS == bootstrap.FEWEST_SUBJECTS


def test_the_short_methods_say_what_is_the_paper_s_and_what_hubnet_s_own(results):
    text, heading, *references = with_references(short(results, VERSIONS)).strip().split("\n\n")
    assert len(text.split()) <= 250
    for phrase in ("Following that paper", "its own normal scores", "fitted to simulations"):
        assert phrase in text
    assert "docs/methods.md" in text
    assert heading == "References"
    assert [entry.split()[0] for entry in references] == ["McGillivray", "Westfall"]
    (paper,) = short(view(results.files.root, resolve({"preset": "paper"})), VERSIONS)
    assert "its own" not in paper


def test_analyses_give_way_where_the_short_methods_would_be_too_long(results):
    covariates = [f"column {number}" for number in range(35)]
    settings = results.settings.changed(design={"covariates": covariates}, model={"also": PEERS})
    (text,) = short(as_run(results, settings), VERSIONS)
    assert len(text.split()) <= 250
    assert "SparCC" not in text
    assert "further analyses are in the supplementary methods" in text


@pytest.mark.parametrize("changes", [{"model.also": PEERS}, {"sensitivity.preset": "standard"}])
def test_other_methods_are_told_as_reimplemented_with_their_settings(results, changes):
    told = text(results, changes)
    for name in ("SparCC", "SPIEC-EASI", "SPRING"):
        assert f"hubnet's reimplementation of {name}" in told
        assert f"For {name}" in told
    for setting in ("above 0.3 in size", "0.05 on the scale of the R package huge (0.025 on"):
        assert setting in told


def test_no_syntax_of_the_config_is_in_the_methods(results):
    odd = {"filter": {"samples": {"sex": ["f"]}}, "permutation": {"match_depth": False}}
    told = text(results, {"sensitivity.preset": "standard", "sensitivity.analyses": {"odd": odd}})
    assert "the permutation match depth set to off" in told
    assert re.findall(r"\w=|[{\[_]|\b(?:filter|model|design|transform)\.\w", told) == []


def test_samples_are_left_out_for_their_own_reasons(tmp_path):
    results = study(tmp_path, taxa=12)
    reasons = ["its group is not listed in groups"] * 412
    reasons += [
        "under filter.min_depth (500 reads) in counts.tsv",
        "no value in age (design.strata)",
    ]
    write(tmp_path, "preparation/dropped", [{"what": "sample", "reason": why} for why in reasons])
    assert (
        "We left out 412 samples (in other groups), 1 sample (fewer than 500 reads) and 1 sample "
        "(no value in age)."
    ) in text(results)


def test_hub_weights_are_told_only_of_methods_that_have_them(results):
    assert "allowance for the hub weights" in text(results, {"hubs.rule": "test"})
    assert "hub weights" not in text(results, {"hubs.rule": "test", "model.method": "glasso"})


def test_the_measures_have_their_proper_names_and_sources(tmp_path):
    results = study(tmp_path, taxa=12)
    write(tmp_path, "topology/random_graphs", [{"group": "Lean", "rewirings": 199}])
    told = text(results)
    for phrase in ("harmonic", "(Schneider et al. 2011)", "in the intact network"):
        assert phrase in told
    assert "closeness" not in told


def test_the_citation_file_is_of_this_version_and_invents_nobody():
    cited = yaml.safe_load((Path(__file__).parents[2] / "CITATION.cff").read_text())
    assert cited["version"] == hubnet.__version__
    assert "doi" not in cited
    assert [list(author) for author in cited["authors"]] == [["name"]]
