"""The page as a whole: its first screen, what analyses add to it, and users' names."""

import re

import pandas as pd
import pytest
from report.made_up import AWKWARD, add_checks, study
from report.reading import column, downloaded_rows, expect, find, in_view, names

from hubnet.analyses.networks import report as networks
from hubnet.report import words
from hubnet.report.page.links import Links
from hubnet.report.section import Listing, Section, Sentence

MARKUP = '<img src="x" onerror="throw 1">'


def test_names_show_as_typed_and_run_nothing(show, tmp_path):
    taxa, groups = [*AWKWARD, MARKUP, "{{ 7 * 7 }}", "<!--"], [MARKUP, "</script>", "__proto__"]
    results = study(tmp_path, groups, names=taxa, phyla=taxa, group=MARKUP)
    page = show(add_checks(results, warning=f"See {MARKUP} and {taxa[0]}."))
    assert page.title().endswith(MARKUP)
    expect(page.locator(".panel figcaption b")).to_have_text(groups)
    assert set(page.locator("#answer-hubs [data-name]").all_text_contents()) == set(taxa[:3])
    expect(page.locator("#answer-trust .warning")).to_have_text(f"See {MARKUP} and {taxa[0]}.")
    for name in taxa:
        find(page, name)
        assert page.text_content("#card h3") == name
        assert name in names(page.locator(".panel").first)
    edges = page.locator("[data-table=edges]")
    edges.locator("input").fill("muller onerror")
    assert "Müller 腸" in column(edges, "Taxon").all_text_contents()
    assert {row["group"] for row in downloaded_rows(edges)} == {MARKUP}
    assert page.locator("main img, main script").count() == 0


def test_empty_networks_are_explained_and_the_controls_still_work(show, tmp_path):
    page = show(study(tmp_path, empty=["Lean", "Obese"], permutation={"replicates": 0}))
    expect(page.locator("#answer-hubs")).to_contain_text("Try more samples")
    page.fill("#support", "0")
    expect(page.locator("#showing")).to_contain_text("The whole fitted network")
    find(page, "Taxon03")
    expect(page.locator("#card section >> nth=1")).to_contain_text("No neighbours")
    page.select_option("#view", label="Lean vs Obese")
    expect(page.locator(".panel:visible figcaption span")).to_have_text(["0 edges in either group"])


def test_the_first_screen_has_the_answers_even_without_scripts(show, tmp_path):
    results = add_checks(study(tmp_path, "ABCDE", taxa=12), beats_decoys=False)
    page = show(results, scripts=False)
    expect(page.locator("#answer-hubs")).to_contain_text("Taxon00 (4 stable edges; doubtful)")
    expect(page.locator("#answer-trust")).to_contain_text("Group Lean has 9 samples.")
    assert in_view(page.locator("#summary"))


def test_an_analysis_shows_only_what_it_has_to_say(show, tmp_path, monkeypatch):
    rows = {"group": "Obese", "taxon": ["Taxon05", "gone"], "kept": [True, False], "none": None}
    rows |= {"held": [0.25, float("nan")], "hub_p": [0.0504, 0.5], "count": [1200, 3]}
    listing = Listing("own", "Own", "", pd.DataFrame(rows), " ".join(rows), percent="held")
    said = Sentence("Taxon02 changes.", ["Obese", "Lean"])
    sections = [
        Section(
            "Soil",
            "environment",
            [said],
            tables=[listing],
            summary={"trust": "Mind the pH."},
            folded=True,
        ),
        Section("Silent", "robustness", figures=["none"], tables=[Listing("no", "", "", [], "a")]),
    ]
    monkeypatch.setattr(networks, "sections", lambda _: sections)
    page = show(study(tmp_path, permutation={"replicates": 0}))
    chapters = ["Summary", "Networks", "Environment", "Checks", "Data", "Methods"]
    expect(page.locator("nav a")).to_have_text(chapters)
    page.locator("#answer-trust p", has_text="Mind the pH.").get_by_role("link").click()
    cells = ["Taxon05", "Obese", "yes", "25%", "0.0504", "1,200"]
    cells += ["gone", "Obese", "no", "\N{EN DASH}", "0.50", "3"]
    expect(page.locator("[data-table=own] tbody td:visible")).to_have_text(cells)
    for name, title in (("Taxon02", "Lean vs Obese"), ("Taxon05", "Obese")):
        page.locator("#environment").get_by_role("link", name=name).click()
        expect(page.locator(".panel:visible figcaption b")).to_have_text(title)
        expect(page.locator("#card h3")).to_have_text(name)


@pytest.mark.parametrize(
    ("sentence", "linked"),
    [
        ("Rothia aeria and Rothia, not Rothiaceae.", ["Rothia aeria", "Rothia"]),
        ("Rothia_aeria (3) or [Eubacterium].", ["Rothia aeria", "[Eubacterium]"]),
        ("7 edges; set filter.exclude_taxa: [Rothia], see Rothia.tsv.", []),
    ],
)
def test_the_taxa_of_a_sentence_become_links(tmp_path, sentence, linked):
    results = study(tmp_path, names=["Rothia", "Rothia_aeria", "[Eubacterium]", "7", "edges"])
    html = Links(results).within(sentence)
    assert re.findall(r">([^<]+)</a>", html) == linked


def test_two_names_joined_by_a_dash_become_one_link_to_their_pair(tmp_path):
    results = study(tmp_path, names=["Rothia", "Rothia_aeria", "<b>x</b>"])
    named = [
        words.pair(results, *ends) for ends in (("Rothia_aeria", "Rothia"), ("Rothia", "<b>x</b>"))
    ]
    html = Links(results).within(Sentence(f"{', '.join(named)} & Rothia.", ["Obese"]))
    found = re.findall(r'data-name="(.*?)" data-groups="(.*?)"', html)
    assert found == [("1 0", "1"), ("0 2", "1"), ("0", "1")]
    assert html.striptags() == f"{', '.join(named)} & Rothia."
