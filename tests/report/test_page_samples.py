"""An edge is picked, and its card is checked against the tables, in Chromium and in Firefox."""

import numpy as np
import pytest
from report.firefox import firefox
from workflow.studies import stored_study

import hubnet
from hubnet.analyses import STAGES
from hubnet.report.page import page as report_page
from hubnet.report.page.tables import content
from hubnet.report.results import ResultsView
from hubnet.results.folder import Folder

# The text and the place of each tick and sample, as the browser has laid them out.
PLOTS = """() => [...document.querySelectorAll("#card section:has(.scatter)")].map((part) => {
  const all = (selector) => [...part.querySelectorAll(selector)];
  const tick = (axis) => (text) =>
    [Number(text.textContent.replace("\\u2212", "-")), text[axis].baseVal[0].value];
  const sample = (mark) => {
    const { e, f } = mark.transform.baseVal[0].matrix;
    return [mark.textContent, e, f, mark.getAttribute("d")];
  };
  return {
    group: part.querySelector("h4").textContent,
    text: part.querySelector("dl").innerText,
    x: all(".x text").map(tick("x")),
    y: all(".y text").map(tick("y")),
    samples: all(".samples path").map(sample),
    key: [...document.querySelectorAll("#card .key path")].map((mark) => mark.getAttribute("d")),
  };
})"""
MIDDLES = """() => [...document.querySelectorAll(".panel:first-child .edges path")].map((path) => {
  const middle = path.getPointAtLength(path.getTotalLength() / 2);
  const { x, y } = middle.matrixTransform(path.getScreenCTM());
  return [x, y];
})"""
SETTLED = """async () => {
  const frame = () => new Promise((done) => requestAnimationFrame(done));
  while (document.getElementById("not-ready")) await frame();
  for (const _ of [1, 2, 3]) await frame();
}"""


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    stored = stored_study("defaults_2", tmp_path_factory.mktemp("study"))
    results, path = hubnet.load(stored), stored.parent / "report.html"
    view = ResultsView(Folder(stored).files(), results.settings, STAGES)
    path.write_text(report_page(view), encoding="utf-8")
    return results, path.as_uri()


@pytest.fixture(params=["chromium", "firefox"])
def page(request, tmp_path):
    if request.param == "firefox":
        with firefox(tmp_path) as opened:
            yield opened
        assert opened.problems == []
    else:
        opened, problems = request.getfixturevalue("browser").new_page(offline=True), []
        opened.on("pageerror", lambda error: problems.append(error))
        yield opened
        opened.context.close()
        assert problems == []


def text(page, selector):
    page.evaluate(SETTLED)
    return page.evaluate(f"() => document.querySelector('{selector}')?.textContent")


def check_card(page, results, edge):
    pair = [edge.source, edge.target]
    assert text(page, "#card h3") == "\N{EN DASH}".join(pair)
    values, reads = (
        results.tables[f"preparation/{name}"].set_index("taxon").loc[pair]
        for name in ("transformed", "filtered")
    )
    sheet, plots = results.tables["preparation/samples"], page.evaluate(PLOTS)
    assert sorted(plot["group"] for plot in plots) == results.groups
    for plot in plots:
        ids, *places, marks = zip(*plot["samples"], strict=True)
        assert sorted(ids) == sorted(sheet["sample"][sheet["group"] == plot["group"]])
        for axis, taxon, pixels in zip("xy", pair, places, strict=True):
            ticks, at = np.transpose(plot[axis])
            read_off = np.polyval(np.polyfit(at, ticks, 1), pixels)
            own = values.loc[taxon]
            np.testing.assert_allclose(read_off, own[list(ids)], atol=np.ptp(own.to_numpy()) / 200)
        zeros = (reads[list(ids)] == 0).to_numpy()
        assert [plot["key"].index(mark) for mark in marks] == list(zeros[0] + 2 * zeros[1])
    (own,) = (plot["text"] for plot in plots if plot["group"] == edge.group)
    assert f"{edge.partial_correlation:+.2f}".replace("-", "\N{MINUS SIGN}") in own
    assert f"{edge.support:.0%}, stable" in own
    return (reads == 0).to_numpy().sum()


def test_a_picked_edge_shows_the_samples_of_the_tables(page, written):
    results, address = written
    edges = list(results.edges.query("stable and group == 'A'").itertuples())
    page.goto(address)
    page.evaluate(SETTLED)
    page.evaluate("() => document.getElementById('explorer').scrollIntoView()")
    zeros = 0
    for place in (0, len(edges) - 1):
        middles = page.evaluate(MIDDLES)
        assert len(middles) == len(edges)
        page.mouse.move(*middles[place])
        assert text(page, "#tip b") == f"{edges[place].source}\N{EN DASH}{edges[place].target}"
        page.mouse.click(*middles[place])
        zeros += check_card(page, results, edges[place])
    assert zeros

    page.keyboard.press("Escape")
    assert text(page, "#card") == ""
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    second = sorted(edges, key=lambda edge: -abs(edge.partial_correlation))[1]
    check_card(page, results, second)
    assert page.evaluate("() => document.activeElement.matches('#card h3')")
    page.evaluate("() => new Promise((done) => ((onpopstate = () => done()), history.back()))")
    assert text(page, "#card") == ""


@pytest.mark.parametrize("shared", [True, False])
def test_tables_name_an_edges_samples_only_if_samples_may_be_shown(written, shared):
    results, _ = written
    edges = results.tables["networks/A/edges"].assign(rests_on="patient7")
    files = {**results._files, "networks/A/edges.tsv": edges.to_csv(sep="\t", index=False).encode()}
    settings = results.settings.changed(figures={"samples_in_report": shared})
    view = ResultsView(files, settings, STAGES)
    listings = [it for own in view.collect("sections") for part in own for it in part.tables]
    assert ("patient7" in str([content(it, view, {}) for it in listings])) == shared
