"""Ranks are known by the names in a lineage, whatever their positions or headers."""

import numpy as np
import pytest
from inputs import lab
from inputs.lab import COUNTS, TAXA, table

PR2_5 = "Eukaryota;TSAR;Alveolata;Dinoflagellata;Dinophyceae;Gonyaulacales;Ceratiaceae;Tripos;T_f"
PR2_4 = "Eukaryota;Alveolata;Dinoflagellata;Dinophyceae;Gonyaulacales;Ceratiaceae;Tripos;T_f"
DINOFLAGELLATE = {"class": "Dinophyceae", "order": "Gonyaulacales", "family": "Ceratiaceae"}
SILVA = "Eukaryota;Opisthokonta;Holozoa;Metazoa (Animalia);Copepoda;Calanoida;Ambiguous_taxa"
DADA2 = ["Kingdom", "Phylum", "Class", "Order", "Family", "Genus", "Species", "NA", "NA"]


def read(folder, lineages, headers=None, **typed):
    """Each taxon's names by rank, and the notices. The lineages are used in turn."""
    cells = [names.split(";")[: len(headers)] if headers else [names] for names in lineages]
    rows = [[taxon, *cells[i % len(cells)]] for i, taxon in enumerate(TAXA)]
    found = lab.prepared(
        folder, taxonomy=[["otu", *(headers or ["taxonomy"])], *rows], rank="none", **typed
    )
    ranks = found.study.taxonomy
    return [{r: ranks[r][i] for r in ranks if ranks[r][i]} for i in range(6)], found.warnings


@pytest.mark.parametrize(
    ("lineage", "headers", "genus"),
    [
        (PR2_5, DADA2[:7], None),
        (PR2_5, DADA2, "Tripos"),
        (PR2_4, DADA2[:7], "Tripos"),
        (PR2_4, DADA2[:8], "Tripos"),
        (PR2_5, ["Kingdom", "Supergroup", "Division", *DADA2[2:7]], "Tripos"),
        (PR2_4, [f"Rank{level}" for level in range(1, 8)], "Tripos"),
        (PR2_4.removesuffix(";T_f"), None, "Tripos"),
    ],
)
def test_pr2_under_headers_that_are_not_its_own(tmp_path, lineage, headers, genus):
    (names, *_), warnings = read(tmp_path, [lineage], headers)
    assert DINOFLAGELLATE.items() <= names.items()
    assert names.get("genus") == genus
    assert "those of PR2" in warnings


@pytest.mark.parametrize(
    ("lineage", "headers"),
    [
        (PR2_4, ["Kingdom", "Supergroup", "Division", *DADA2[2:7]]),
        (PR2_5, None),
        ("Eukaryota;Alveolata;Dinophyceae;Gonyaulacales;Ceratiaceae;Tripos", DADA2[:6]),
        ("Eukaryota;SAR;Dinophyceae;Gonyaulacales;Ceratiaceae;Tripos", DADA2[:6]),
    ],
)
def test_ranks_that_fit_the_names_stay(tmp_path, lineage, headers):
    (names, *_), warnings = read(tmp_path, [lineage], headers)
    assert (DINOFLAGELLATE | {"genus": "Tripos"}).items() <= names.items()
    assert not warnings


@pytest.mark.parametrize("kingdom", ["Bacteria_none", "Bacillati", "", "Unknown", "Bacteria"])
def test_ncbi_has_a_kingdom_under_its_superkingdom(tmp_path, kingdom):
    lineages = [
        f"Bacteria;{kingdom};Bacillota;Bacilli;Bacillales;Bacillaceae;Bacillus;Bacillus cereus",
        "Eukaryota;Metazoa;Chordata;Mammalia;Primates;Hominidae;Homo;Homo sapiens",
        "Eukaryota;Fungi;Dikarya;Ascomycota;Sordariomycetes;Hypocreales;Nectriaceae;Fusarium",
    ]
    found, _ = read(tmp_path, lineages)
    assert [[names[rank] for rank in ("domain", "phylum", "genus")] for names in found[:3]] == [
        ["Bacteria", "Bacillota", "Bacillus"],
        ["Eukaryota", "Chordata", "Homo"],
        ["Eukaryota", "Ascomycota", "Fusarium"],
    ]
    assert found[0].get("kingdom") == (kingdom if kingdom == "Bacillati" else None)
    assert found[1]["kingdom"] == "Metazoa"


@pytest.mark.parametrize("headers", [None, DADA2[:7]])
def test_the_levels_of_silvas_eukaryotes_are_no_ranks(tmp_path, headers):
    (names, *_), warnings = read(tmp_path, [SILVA], headers)
    assert names == {f"level{i}": name for i, name in enumerate(SILVA.split(";")[:6], 1)}
    assert "levels are not the ranks" in warnings


def test_silvas_eukaryotes_among_bacteria_get_a_warning(tmp_path):
    bacteria = [";".join(names) for names in lab.LINEAGES[1:5]]
    found, warnings = read(tmp_path, [*bacteria, SILVA])
    assert found[0]["genus"] == "Bacteroides"
    assert "1 lineage of SILVA's eukaryotes" in warnings


def test_silvas_eukaryotes_under_some_of_the_ranks_get_a_warning(tmp_path):
    assert "levels are not the ranks" in read(tmp_path, [SILVA], [*DADA2[:3], "Genus"])[1]


def test_an_earlier_study_keeps_its_ranks_and_is_told(tmp_path):
    (names, *_), warnings = read(tmp_path, [PR2_5], DADA2[:7], defaults=2)
    assert names["genus"] == "Gonyaulacales"
    assert "likely wrong" in warnings


def test_a_stacked_table_of_pr2_gives_its_true_genera(tmp_path):
    family = PR2_5.split(";")[:7]
    upper = [";".join(family[:depth]) for depth in range(1, 8)]
    genera = [f"{upper[-1]};Genus{letter}" for letter in "ABCDEF"]
    counts = table(np.vstack([[COUNTS.sum(axis=0)] * 7, COUNTS]), [*upper, *genera])
    study = lab.prepared(tmp_path, counts=counts, rank="genus").study
    assert study.taxa == study.taxonomy["genus"] == [f"Genus{letter}" for letter in "ABCDEF"]


def test_lineages_that_start_at_the_phylum_keep_it_among_clades(tmp_path):
    lineages = [
        "Firmicutes;Bacilli;Bacillales;Bacillaceae;Bacillus",
        "Actinobacteria;Actinomycetia;Actinobacteridae;Actinomycetales;Micrococcaceae;Rothia",
    ]
    found, _ = read(tmp_path, lineages)
    assert (found[1]["phylum"], found[1]["genus"]) == ("Actinobacteria", "Rothia")


def test_a_stray_full_stop_does_not_split_a_taxon_in_silence(tmp_path):
    taxonomy = lab.edited(lab.taxonomy(), 1, 1, "Bacteria.")
    assert "'Bacteria.' also stands without" in lab.prepared(tmp_path, taxonomy=taxonomy).warnings
