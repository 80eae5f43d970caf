"""What the cards say, the ways to them and back, and the further networks."""

import numpy as np
import pandas as pd
import pytest
from report.made_up import change, every_kind_of_edge, study, view, write
from report.reading import expect, find, in_view, settle

from hubnet.report.page import explorer, notes
from hubnet.report.page.links import Links

DASH, MINUS = "\N{EN DASH}", "\N{MINUS SIGN}"


def with_samples(results):
    """Twenty samples a group. The first one's cohort does not measure the first taxon."""
    root, taxa = results.files.root, list(results.taxa)
    groups = [group.name for group in results.groups] * 20
    ids = [f"secret{index}" for index in range(len(groups))]
    rows = [{"sample": name, "group": group} for name, group in zip(ids, groups, strict=True)]
    write(root, "preparation/samples", rows)
    reads = np.random.default_rng(0).poisson(2, (len(taxa), len(ids)))
    values = np.log(reads + 0.5)
    values[0, 0] = np.nan
    for name, matrix in (("filtered", reads), ("transformed", values)):
        table = pd.DataFrame(matrix, pd.Index(taxa, name="taxon"), ids)
        table.to_csv(root / f"preparation/{name}.tsv", sep="\t")
    return view(root, results.settings)


def with_evidence(results):
    """In Lean: a stable edge that is not probable, and a probable one that was not fitted."""
    pair = {"group": "Lean", "source": "Taxon00", "samples_with_both": 17, "correlation": -0.41}
    pair |= {"correlation_low": -0.62, "correlation_high": -0.1, "q_value": 0.0031}
    pairs = [
        pair
        | {"target": target, "partial_correlation": -0.2, "probability": p}
        | {"probable": p > 0.9, "stable": target == "Taxon01"}
        for target, p in (("Taxon01", 0.35), ("Taxon20", 0.97))
    ]
    taxon = {"group": "Lean", "taxon": "Taxon00", "rank": 2, "rank_low": 1, "rank_high": 5}
    taxon |= {"connectivity": 1.5, "samples": 9, "reads": 80, "associations": 2}
    summary = {"group": "Lean", "stable_edges": 22, "expected_false": 3.1, "probable_edges": 1}
    summary |= {"associations": 2, "chains": 4, "disagreement": 0.01}
    write(results.files.root, "evidence/summary", [summary])
    write(results.files.root, "evidence/pairs", pairs)
    write(results.files.root, "evidence/taxa", [taxon | {"hub_probability": 0.8, "scarce": True}])
    return view(results.files.root, results.settings)


def part(page, title):
    return page.locator("#card section", has=page.get_by_role("heading", name=title, exact=True))


def open_pair(page, *taxa):
    table = page.locator("[data-table=edges]")
    table.get_by_placeholder("Search").fill(" ".join(taxa))
    table.get_by_role("link", name="show").first.click()
    expect(page.locator("#card h3")).to_have_text(DASH.join(taxa))


def test_a_pairs_card_has_its_evidence_and_cautions(show, tmp_path):
    results = with_evidence(with_samples(every_kind_of_edge(tmp_path)))
    change(results, "networks/Lean/edges", {}, rests_on="", detour="")
    first = {"source": "Taxon00", "target": "Taxon01"}
    change(results, "networks/Lean/edges", first, rests_on="secret2; secret4", detour="Taxon07")
    change(results, "preparation/taxa", {}, genus="")
    explained = {"group": "Obese", "variable": "pH", "weight_without": 0.3}
    explained |= first | {"correlation_without": 0.6, "correlation_with": 0.1}
    write(tmp_path, "environment/explained", [explained])
    tie = {"group": "Lean", "variable": "pH", "level": "", "taxon": "Taxon00"}
    write(
        tmp_path,
        "environment/associations",
        [tie | {"partial_correlation": -0.9, "support": 1, "stable": True}],
    )
    for group in ("Lean", "Obese"):
        kin = {"source": "Taxon03", "target": "Taxon05"}
        change(results, f"networks/{group}/edges", kin, support=0.6)
    for taxon in kin.values():
        change(results, "preparation/taxa", {"taxon": taxon}, phylum="P", family="Kin")
    page = show(view(tmp_path, results.settings.changed(design={"variables": ["pH"]})))
    expect(page.locator("#showing")).to_contain_text("Adjusted for pH.")

    open_pair(page, "Taxon00", "Taxon01")
    lean, obese = part(page, "Lean"), part(page, "Obese")
    expect(page.locator("#card .key")).to_contain_text("Centred log-ratios, not adjusted for pH.")
    values = ["+0.20", "90%, stable", "35%", "no", f"{MINUS}0.41 ({MINUS}0.62 to {MINUS}0.10)"]
    expect(lean.locator("dd")).to_have_text([*values, "0.0031", "17"])
    expect(lean.locator(".warning")).to_contain_text(["rests on 2 samples", "counted: Taxon07."])
    counts = [
        it.locator(marks).count() for it in (lean, obese) for marks in (".samples path", ".ring")
    ]
    assert counts == [19, 2, 20, 0]
    expect(obese).to_contain_text("Explained by pH")
    expect(page.locator("#card")).not_to_contain_text("Close relatives")
    page.locator("#card h3 a").first.click()
    for said in ("Tied to pH", "2 (1 to 5)", "rests on few reads"):
        expect(part(page, "Lean")).to_contain_text(said)

    page.select_option("#measure", "probability")
    expect(page.locator(".panel:visible figcaption span")).to_have_text(["1 edge"])
    expect(part(page, "Lean").locator("tbody tr")).to_have_text([f"Taxon20{MINUS}0.2097%"])
    page.fill("#support", "30")
    expect(page.locator(".panel:visible figcaption span")).to_have_text(["2 edges"])
    page.select_option("#view", label="Explained by pH")
    expect(page.locator(".panel:visible figcaption span")).to_have_text(["0 edges", "1 edge"])
    expect(page.locator("#support")).to_be_disabled()

    open_pair(page, "Taxon02", "Taxon03")
    expect(page.locator("#card > .warning")).to_contain_text("differs between Lean and Obese")
    open_pair(page, "Taxon03", "Taxon05")
    expect(page.locator("#card > .warning")).to_contain_text("both are of the family Kin")
    page.select_option("#view", label="Lean vs Obese")
    find(page, "Taxon05")
    near_miss = part(page, "Lean vs Obese").locator("tr", has_text="Taxon06").locator("td")
    expect(near_miss).to_have_text(["Taxon06", "+0.20 90%", "+0.20 70%"])


def test_the_samples_can_be_left_out_and_very_many_are_thinned(tmp_path, monkeypatch):
    results = with_samples(study(tmp_path))
    results = change(results, "networks/Lean/edges", {}, rests_on="secret2")

    def data(**figures):
        own = view(tmp_path, results.settings.changed(figures=figures))
        added = [it for found in own.provided("explorer", "additions") for it in found(own)]
        return explorer.study(own, Links(own).numbers, added)

    assert "secret" in str(data())
    private = data(samples_in_report=False)
    assert private["samples"] is None
    assert "secret" not in str(private)
    monkeypatch.setattr(notes, "MOST_VALUES", 600)
    thinned = data()["samples"]
    assert sorted(thinned["group"]) == [0] * 11 + [1] * 10
    assert "secret2" in thinned["id"]  # It is ringed.
    assert "21 of the 40 samples" in thinned["about"]


def test_back_returns_to_the_link_and_a_double_click_opens_one_card(show, tmp_path):
    page = show(study(tmp_path))
    title = page.locator("#card h3")
    for row in (3, 7):
        link = page.locator("[data-table=edges] tbody tr").nth(row).get_by_role("link").nth(1)
        link.scroll_into_view_if_needed()
        top = page.evaluate("scrollY")
        link.click()
        expect(title).to_have_text(link.text_content())
        expect(title).to_be_focused()
        neighbour = page.locator("#card tbody a").first
        name = neighbour.text_content()
        neighbour.dblclick()
        expect(title).to_have_text(name)
        assert page.evaluate("getSelection().toString()") == ""
        page.go_back()
        expect(title).to_have_text(link.text_content())
        page.go_back()
        expect(link).to_be_focused()
        assert page.evaluate("scrollY") == top


def test_on_a_phone_held_sideways_the_card_stands_beside_the_taxon(show, tmp_path):
    page = show(study(tmp_path, ["Buccal_mucosa", "Supragingival_plaque"]), 844, height=390)
    find(page, "Taxon01")
    settle(page)
    name = page.locator(".panel").nth(1).locator("[data-taxon='1']")
    assert in_view(name)
    assert name.bounding_box()["x"] + 60 < page.locator("#card").bounding_box()["x"]
    assert in_view(page.locator("#card"))


@pytest.mark.parametrize("probabilities", [True, False])
def test_the_common_network_has_a_view_and_a_part_of_the_card(show, tmp_path, probabilities):
    results = study(tmp_path)
    pair = {
        "source": "Taxon00",
        "correlation": 0.5,
        "correlation_low": 0.3,
        "correlation_high": 0.7,
    }
    rows = [
        pair
        | {"target": target, "q_value": q, "groups": 2, "same_sign": 2}
        | {
            key: value if probabilities else None
            for key, value in {
                "partial_correlation": 0.25,
                "probability": p,
                "probable": p > 0.9,
            }.items()
        }
        for target, q, p in (
            ("Taxon19", 0.001, 0.96),
            ("Taxon20", 0.01, 0.4),
            ("Taxon21", 0.09, 0.01),
        )
    ]
    write(tmp_path, "common/edges", rows)
    page = show(view(tmp_path, results.settings))
    page.select_option("#view", label="In common")
    shown = "1 edge" if probabilities else "2 edges"
    expect(page.locator(".panel:visible figcaption span")).to_have_text([shown])
    for key in ("ArrowRight", "Enter"):
        page.locator(".stage").first.press(key)
    expect(page.locator("#card h4")).to_have_text(["In common", "Lean", "Obese"])
    values = ["96%", "yes", "+0.25"] * probabilities + [
        "+0.50 (+0.30 to +0.70)",
        "0.0010",
        "2 of 2",
    ]
    expect(part(page, "In common").locator("dd")).to_have_text(values)
