"""The page's tables, in a browser and on paper."""

import subprocess

import support
from report.made_up import change, draw, study, view, write
from report.reading import column, downloaded_rows, expect

from hubnet.analyses.networks.figures import networks
from hubnet.report import figures
from hubnet.report.page import tables

LONG = "unclassified Peptostreptococcaceae incertae sedis"


def unfolded(page, name):
    table = page.locator(f"[data-table={name}]")
    table.locator("summary").click()
    return table


def test_tables_sort_page_and_download(show, tmp_path):
    results, nodes = study(tmp_path), "networks/Lean/nodes"
    for taxon, value in (("Taxon07", 10), ("Taxon09", 9), ("Taxon00", None)):
        change(results, nodes, {"taxon": taxon}, betweenness=value)
    table = unfolded(
        show(change(results, "preparation/taxa", {"taxon": "Taxon09"}, label="Ninth")), "nodes"
    )
    table.get_by_role("button", name="Betweenness").click()
    expect(column(table, "Betweenness")).to_have_text(["10", "9"] + ["0.100"] * 8)
    expect(column(table, "Taxon").nth(1)).to_have_text("Ninth")
    table.get_by_role("button", name="Betweenness").click()
    table.get_by_role("button", name="Next rows").click()
    expect(table.locator(".position")).to_have_text("Rows 11\N{EN DASH}20 of 60")
    table.get_by_placeholder("Search").fill("taxon0 LEAN")
    rows = downloaded_rows(table)
    assert [row["betweenness"] for row in rows] == ["0.1"] * 7 + ["9", "10", ""]
    assert rows[7]["taxon"] == "Taxon09"


def test_search_reads_what_is_shown_and_columns_have_filters(show, tmp_path):
    page = show(study(tmp_path, ["no", "nodular"], names=["Haemophilus"]), 390)
    table = page.locator("[data-table=edges]")
    search, trace = table.get_by_placeholder("Search"), table.locator(".trace")
    assert search.bounding_box()["width"] > 300
    for typed, rows in {"Haemophilus yes": 9, "haemophilus 50%": 2, "-0.300 nodular": 4}.items():
        search.fill(typed)
        expect(trace).to_have_text(f"Filtered to {rows} of 100 rows by “{typed}”.")
    search.fill("")
    table.get_by_role("button", name="Filter").click()
    table.get_by_label("Filter by Group").select_option("no")
    expect(trace).to_have_text("Filtered to 50 of 100 rows by Group: no.")
    for typed, rows in {">90": 7, ">=90%": 22, "< 90": 28, "90": 15}.items():
        table.get_by_label("Filter by Support").fill(typed)
        expect(trace).to_contain_text(f"Filtered to {rows} of")
    table.locator(".scroll").evaluate("(box) => box.scrollTo(9999, 0)")
    assert table.locator(".scroll").evaluate("(box) => box.scrollLeft") > 100
    assert column(table, "Taxon").first.bounding_box()["x"] > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    table.get_by_role("button", name="Filter", exact=True).click()
    expect(trace).to_be_empty()

    # With one pair, the groups' columns are hidden, and so must not match.
    overlap = page.locator("[data-table=overlap]")
    overlap.get_by_placeholder("Search").evaluate("(box) => (box.value = 'nodular')")
    overlap.dispatch_event("input")
    expect(overlap.locator("tbody tr")).to_have_count(0)


def test_what_is_shown_short_is_searched_and_saved_whole(show, tmp_path):
    results = study(tmp_path, ["all"], taxa=60, names=[LONG, "=1+1", "-2"])
    change(results, "preparation/taxa", {"taxon": LONG}, label="uncl. Pepto\N{HORIZONTAL ELLIPSIS}")
    change(results, "networks/all/nodes", {}, module=1)
    ids = ", ".join(f"OTU{index}" for index in range(500))
    left_out = {"what": "taxon", "id": "@Rothia", "reason": "rare", "lineage": "Actinobacteria"}
    write(tmp_path, "preparation/dropped", [left_out | {"features": ids}] * 6)
    page = show(view(tmp_path, results.settings))

    modules = unfolded(page, "modules")
    expect(modules.locator("tbody a")).to_have_count(8)
    (members,) = (row["members"].split(", ") for row in downloaded_rows(modules))
    assert (len(members), members[0]) == (46, LONG)
    modules.get_by_role("button", name="and 38 more").click()
    modules.get_by_role("link", name="Taxon59").click()
    expect(page.locator("#card h3")).to_have_text("Taxon59")

    edges = page.locator("[data-table=edges]")
    assert {"'=1+1", "'-2"} <= {row["source"] for row in downloaded_rows(edges)}
    edges.get_by_placeholder("Search").fill("incertae")
    expect(column(edges, "Taxon").first).to_have_text(LONG)
    rows = downloaded_rows(edges)
    assert ({row["source"] for row in rows}, len(rows)) == ({LONG}, 17)
    assert "-0.3" in {row["partial_correlation"] for row in rows}

    dropped = unfolded(page, "dropped")
    dropped.get_by_placeholder("Search").fill("p__Actinobacteria otu499")
    assert {(row["id"], row["features"]) for row in downloaded_rows(dropped)} == {("'@Rothia", ids)}
    expect(dropped.locator("tbody button")).to_have_count(6)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(dropped.locator("tbody button")).to_have_count(0)


def test_paper_gets_whole_tables_folded_parts_and_the_filter(show, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MOST_ROWS", 250)
    page = show(study(tmp_path, "ABCDE", taxa=40))
    nodes, edges, hubs = (page.locator(f"[data-table={n}]") for n in ("nodes", "edges", "hubs"))
    expect(column(hubs, "Hub").nth(4)).to_have_text("yes")
    hubs.get_by_placeholder("Search").fill("yes")
    unfolded(page, "nodes").get_by_placeholder("Search").fill("firmicutes")
    nodes.locator("summary").click()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(nodes.locator("tbody tr:visible")).to_have_count(5 * 14)
    expect(hubs.locator(".trace")).to_contain_text("Filtered to 5 of")
    expect(edges).to_contain_text("Only the first 250 of 340 rows")
    expect(edges.locator(".position")).to_contain_text("tables.xlsx has them all")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(nodes.locator("tbody tr")).to_have_count(10)
    expect(nodes.locator("table")).to_be_hidden()


def test_the_printed_page_has_the_network_as_a_figure(show, tmp_path, monkeypatch):
    pdftotext = support.program("pdftotext")
    monkeypatch.setattr(figures, "kinds", lambda _: [networks.networks])
    page = show(draw(study(tmp_path, ["all"], figures={"formats": ["svg"]})))
    expect(page.locator("#networks img")).to_be_hidden()
    page.locator("[data-table=edges]").get_by_placeholder("Search").fill("yes")
    done = subprocess.run([pdftotext, "-", "-"], input=page.pdf(), capture_output=True, check=True)
    text = " ".join(done.stdout.decode().split())
    for phrase in ("Stable network of all.", "Filtered to 22 of 50", "Rows 1\N{EN DASH}30 of 30"):
        assert phrase in text
    assert "Save PNG" not in text


def test_groups_and_numbers_are_read_as_they_are_meant(show, tmp_path):
    results = study(tmp_path, ["CD", "no", "UC"], group="diagnosis")
    page = show(results, 390)
    table = page.locator("[data-table=edges]")
    search, trace = table.get_by_placeholder("Search"), table.locator(".trace")
    for typed, rows in {"no": 50, "diagnosis = no": 50, "no stable=no": 28, "no yes": 22}.items():
        search.fill(typed)
        expect(trace).to_have_text(f"Filtered to {rows} of 150 rows by “{typed}”.")
    # The group stays in view, under the taxon.
    assert table.locator("tbody td").first.get_attribute("data-naming") == "no"
    expect(column(table, "Group").first).to_be_hidden()
    for _ in range(2):
        table.get_by_role("button", name="Next rows").press("Enter")
    expect(table.get_by_role("button", name="Previous rows")).to_be_focused()

    search.fill("")
    table.get_by_role("button", name="Filter").click()
    for heading, typed, said in (
        ("Partial correlation", "<0,1", "96 of 150 rows by Partial correlation < 0.1."),
        ("Partial correlation", "≤0.05", "96 of 150 rows by Partial correlation <= 0.05."),
        ("Partial correlation", "<1,200", "150 of 150 rows by Partial correlation < 1200."),
        ("Support", ">0.8", "66 of 150 rows by Support > 80%."),
        ("Support", "high", "“high” is ignored"),
    ):
        table.get_by_label(f"Filter by {heading}").fill(typed)
        expect(trace).to_contain_text(said)
        table.get_by_label(f"Filter by {heading}").fill("")
