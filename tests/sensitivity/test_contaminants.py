"""Filters by abundance, negative controls, genera of reagents and split genera."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import mannwhitneyu
from toy_studies import study_of

from hubnet._errors import InputError
from hubnet.analyses.checks.contaminants import (
    about_contaminants,
    about_split_genera,
    contaminant_table,
)
from hubnet.analyses.checks.reagents import listed_genus
from hubnet.analysis import prepare
from hubnet.api import settings_for
from hubnet.prepare.negatives import rank_test
from hubnet.tables.frames import Tables

MEANS = {"Alpha": 5000, "Beta": 3000, "Gamma": 1500, "Delta": 400, "Kit": 80, "Rare": 20}


def lab(blanks=0, **config):
    rng = np.random.default_rng(0)
    rows = [
        *rng.poisson(list(MEANS.values()), (20, 6)),
        *rng.poisson([3, 0, 0, 0, 80, 0], (blanks, 6)),
    ]
    counts = pd.DataFrame(rows, [f"s{row:02}" for row in range(len(rows))], list(MEANS))
    sheet = pd.DataFrame({"type": ["stool"] * 20 + ["Extraction blank"] * blanks}, counts.index)
    prepared = prepare(*settings_for({"counts": counts, "metadata": sheet, **config}))
    return prepared, Tables(prepared.files)


def test_taxa_are_filtered_by_mean_share_and_by_rank():
    prepared, tables = lab(filter={"min_share": 0.005, "most_abundant": 4})
    assert prepared.study.taxa == ["Alpha", "Beta", "Delta", "Gamma"]
    reasons = tables["preparation/dropped"].set_index("id").reason
    assert "under 0.5%" in reasons["Rare"]
    assert "4 most abundant" in reasons["Kit"]


@pytest.mark.parametrize("named", [{}, {"type": ["extraction blank"]}])
def test_the_taxon_of_the_blanks_is_flagged_and_kept(named):
    prepared, tables = lab(3, filter={"negative_controls": named})
    assert prepared.study.commoner_in_controls == ["Kit"]
    assert (len(prepared.study.samples), len(prepared.study.taxa)) == (20, 6)
    row = tables["preparation/negative_controls"].set_index("taxon").loc["Kit"]
    assert (row.controls, row.sample_share) == (3, pytest.approx(0.008, abs=0.001))


def test_blanks_that_would_be_analysed_are_set_aside_only_when_named():
    prepared, _ = lab(3, filter={"min_depth": 0})
    assert len(prepared.study.samples) == 23
    assert any("{type: [Extraction blank]}" in text for text in prepared.warnings)
    named = {"min_depth": 0, "negative_controls": {"type": ["Extraction blank"]}}
    assert len(lab(3, filter=named)[0].study.samples) == 20
    with pytest.raises(InputError, match=r"filter\.negative_controls"):
        lab(3, filter={"negative_controls": {"type": ["water"]}})


@pytest.mark.parametrize(
    ("name", "genus"),
    [
        ("Escherichia-Shigella", "Escherichia"),
        ("Bacillus_A", "Bacillus"),
        ("Cutibacterium acnes", "Propionibacterium"),
        ("[Clostridium]", None),
        ("Lactobacillales", None),
    ],
)
def test_genera_are_recognised_in_the_databases_spellings(name, genus):
    assert listed_genus(name) == genus


def test_a_hub_and_a_module_of_reagent_genera_are_noted():
    modules = {
        1: ["Ralstonia", "Sphingomonas", "Delftia", "Unlisted", ""],
        2: ["Streptococcus", "Veillonella", "Rothia", "Gemella"],  # a mouth
        3: ["Blautia", "Dorea", "Bacillus"],
    }
    genera = [genus for members in modules.values() for genus in members]
    study = study_of(np.ones((5, 12)), [0] * 5, taxonomy={"genus": genera})
    nodes = pd.DataFrame({"taxon": study.taxa, "degree": 2, "hub": np.isin(range(12), [0, 9])})
    nodes["module"] = [module for module, members in modules.items() for _ in members]
    summary = pd.DataFrame({"group": ["A"], "folder": "A"})
    table = contaminant_table(study, {"networks/summary": summary, "networks/A/nodes": nodes})
    hub, module = (finding.text for finding in about_contaminants(table))
    assert "reagents: t00. " in hub
    assert module.startswith("Module 1 ")
    assert "t00, t01 and t02" in module


def test_a_genus_under_two_orders_is_a_warning_but_two_otus_are_not():
    def findings(**taxonomy):
        return list(about_split_genera(study_of(np.ones((5, 4)), [0] * 5, taxonomy=taxonomy)))

    lower = {"family": ["M", "M", "X", "Y"], "genus": ["Rothia", "Rothia", "", ""]}
    (finding,) = findings(order=["Old", "New", "O", "O"], **lower)
    assert (finding.level, "Rothia is 2 nodes" in finding.text) == ("warning", True)
    assert findings(order=["O"] * 4, **lower) == []


@pytest.mark.parametrize("blanks", [1, 2, 3])
def test_a_few_blanks_flag_no_more_than_a_twentieth_of_clean_taxa(blanks):
    rng = np.random.default_rng(blanks)
    shares = rng.random((60 + blanks, 2000)) * (rng.random((60 + blanks, 2000)) < 0.12)
    blank, real = shares[:blanks], shares[blanks:]
    asymptotic = mannwhitneyu(blank, real, alternative="greater", method="asymptotic").pvalue
    assert np.mean(asymptotic <= 0.05) > 0.06
    assert np.mean(rank_test(blank, real, rng) <= 0.05) < 0.055


def test_without_ties_the_test_of_blanks_is_the_exact_one():
    rng = np.random.default_rng(0)
    blank, real = rng.random((3, 20)), rng.random((12, 20))
    exact = mannwhitneyu(blank, real, alternative="greater", method="exact").pvalue
    assert rank_test(blank, real, rng) == pytest.approx(exact)
