"""The interactive networks, in a browser."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from report.made_up import KINDS_OF_EDGE, change, every_kind_of_edge, study, view, write
from report.reading import expect, in_view, names, saved, settle

SVG = "{http://www.w3.org/2000/svg}"


def edge_counts(page):
    return page.locator(".panel:visible figcaption span")


def pixels(png, colour):
    image = np.array(Image.open(io.BytesIO(png)).convert("RGB"))
    return (image == tuple(bytes.fromhex(colour))).all(axis=2).sum()


def centre(locator):
    box = locator.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def scaled(points):
    return (points - points.min(axis=0)) / np.ptp(points, axis=0)


def numbers(elements, *attributes):
    return np.array([[float(found.get(name)) for name in attributes] for found in elements])


@pytest.mark.parametrize(("groups", "width"), [("A", 390), ("AB", 1280), ("ABCDE", 1280)])
def test_the_saved_view_has_its_legend_and_every_name_by_its_own_dot(show, tmp_path, groups, width):
    results = study(tmp_path, groups, taxa=120)
    joined = {n["taxon"]: (n["x"], -n["y"]) for group in results.groups for n in group.ranked}
    places = dict(zip(joined, scaled(np.array(list(joined.values()))), strict=True))
    page = show(results, width)
    picture = ElementTree.fromstring(saved(page.locator("#save-svg"))[1])
    texts = {text.text for text in picture.iter(f"{SVG}text")}
    assert {
        "A: 90 edges",
        "Phylum",
        "Firmicutes",
        "hub",
        "\N{MINUS SIGN}0.4",
        "80% or more",
    } <= texts
    networks = [svg for svg in picture.iter(f"{SVG}svg") if svg.find(f"{SVG}circle") is not None]
    assert len(networks) == len(groups)
    for hub, network in enumerate(networks):
        assert len(network.findall(f"{SVG}path")) == 90
        dots = numbers(network.findall(f"{SVG}circle"), "cx", "cy", "r")
        shown = {name.find(f"{SVG}text").text: name for name in network.findall(f"{SVG}g")}
        assert list(shown) == names(page.locator(".panel").nth(hub))
        assert f"Taxon0{hub}" in shown
        for text, name in shown.items():
            own = np.argmin(np.hypot(*(scaled(dots[:, :2]) - places[text]).T))
            ((x, y, across, down),) = numbers(
                [name.find(f"{SVG}rect")], "x", "y", "width", "height"
            )
            if (leader := name.find(f"{SVG}line")) is not None:
                nearest = numbers([leader], "x1", "y1")
            else:
                nearest = np.clip(dots[:, :2], (x, y), (x + across, y + down))
            gaps = np.hypot(*(nearest - dots[:, :2]).T) - dots[:, 2]
            assert abs(gaps[own]) < 0.1 if leader is not None else np.argmin(gaps) == own, text
    name, png = saved(page.locator("#save-png"))
    assert name == "networks.png"
    assert Image.open(io.BytesIO(png)).width == 3 * float(picture.get("width"))
    assert pixels(png, "0072B2") > 1000


def test_search_by_keyboard_lineage_and_for_what_was_left_out(show, tmp_path):
    results = change(study(tmp_path), "networks/Lean/edges", {}, partial_correlation=0.13496)
    rare = {"what": "taxon", "id": "Rothia", "reason": "too rare", "features": "OTU7, OTU4411"}
    write(tmp_path, "preparation/dropped", [rare])
    page = show(view(tmp_path, results.settings))
    options = page.locator("#suggestions li")
    for typed, found in {
        "nothing like it": ["No taxon matches"],
        "p__Proteobacteria; f__Family8": ["Taxon08", "Taxon17", "Taxon26"],
        "g__Rothia": ["Rothia was left out: too rare"],
        "otu4411": ["Rothia was left out: too rare"],
    }.items():
        page.fill("#find", typed)
        expect(options).to_have_text(found)
    page.fill("#find", "taxon")
    page.get_by_text("and 22 more").click()
    expect(options).to_have_count(30)
    page.fill("#find", "on2")
    for key in ("ArrowUp", "Enter", "ArrowDown", "Enter"):
        page.press("#find", key)
    expect(page.locator("#card h3")).to_have_text("Taxon29")
    expect(page.locator("#card h4")).to_have_text(["Lean", "Obese"])
    rows = ["Taxon00+0.13100%", "Taxon01\N{MINUS SIGN}0.30100%"]
    expect(page.locator("#card tbody tr")).to_have_text(rows)
    page.click("#card tbody a >> nth=0")
    expect(page.locator("#card section >> nth=0")).to_contain_text("Stable degree 8; a hub.")


def test_names_take_hovers_drags_and_the_wheel_and_zoom_has_limits(show, tmp_path):
    page = show(study(tmp_path, "ABCDE", taxa=120))
    first, second = page.locator(".stage").all()[:2]
    first.scroll_into_view_if_needed()
    named = set(names(second))
    hub = first.locator("[data-taxon='0'] text")
    page.mouse.move(*centre(hub))
    expect(page.locator("#tip b")).to_have_text("Taxon00")
    page.keyboard.down("Control")
    page.mouse.wheel(0, -200)
    page.keyboard.up("Control")
    expect(page.locator("#zoom-out")).to_be_enabled()
    assert set(names(second)) - named

    before = centre(hub)
    towards = np.sign(centre(first) - before) * (40, 0)
    page.mouse.move(*before)
    page.mouse.down()
    page.mouse.move(*(before + towards), steps=2)
    page.mouse.up()
    settle(page)
    assert (centre(hub) - before) @ towards > 0
    expect(page.locator("#card")).to_be_hidden()
    assert page.evaluate("getSelection().toString()") == ""
    page.mouse.click(*centre(hub))
    expect(page.locator("#card h3")).to_have_text("Taxon00")

    for button in ("zoom-in", "zoom-out"):
        page.evaluate("(id) => { for (let i = 0; i < 9; i++) byId(id).click(); }", button)
        expect(page.locator(f"#{button}")).to_be_disabled()
        assert "Taxon00" in names(first)
    page.click("#reset")
    assert set(names(second)) == named


def test_a_swipe_scrolls_the_page_and_two_fingers_zoom(show, tmp_path):
    page = show(study(tmp_path), 390, has_touch=True, is_mobile=True)
    session, stage = page.context.new_cdp_session(page), page.locator(".stage").first

    def slide(*fingers):
        """Each finger goes from one offset from the panel's middle to another."""
        stage.scroll_into_view_if_needed()
        top, middle = page.evaluate("scrollY"), centre(stage)
        for step, share in enumerate(np.linspace(0, 1, 6)):
            at = [middle + start + share * np.subtract(end, start) for start, end in fingers]
            points = [{"x": x, "y": y} for x, y in at]
            kind = "touchMove" if step else "touchStart"
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        settle(page)
        moved = page.evaluate("scrollY") - top
        session.send("Input.dispatchTouchEvent", {"type": "touchCancel", "touchPoints": []})
        return moved

    assert slide([(-30, 0), (-70, 0)], [(30, 0), (70, 0)]) == 0
    expect(page.locator("#zoom-out")).to_be_enabled()
    zoomed = names(stage)
    assert slide([(0, 60), (0, -60)]) > 50
    assert names(stage) == zoomed
    assert slide([(-80, 0), (80, 0)]) == 0
    assert names(stage) != zoomed


@pytest.mark.parametrize("width", [390, 1280])
def test_a_name_in_the_summary_opens_its_own_group_in_view(show, tmp_path, width):
    page = show(study(tmp_path, "ABCDE", taxa=24), width)
    page.select_option("#view", label="A vs B")
    page.click("#zoom-in")
    page.fill("#support", "100")
    page.locator("#answer-hubs a", has_text="Taxon04").last.click()
    panel = page.locator(".panel:visible")
    expect(panel.locator("figcaption")).to_have_text(["E18 edges"])
    assert len(names(panel)) == 1 + 8
    expect(page.locator("#card h4").first).to_have_text("E")
    assert in_view(panel)
    assert in_view(page.locator("#card"))
    assert width < 900 or in_view(page.locator("#legend"))
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_slider_the_colours_and_the_view_of_a_pair(show, tmp_path):
    page = show(every_kind_of_edge(tmp_path))
    stage = page.locator(".stage").first
    expect(edge_counts(page)).to_have_text(["22 edges", "21 edges"])
    assert pixels(stage.screenshot(), "DB8AB8") == 0
    page.select_option("#colour", label="Family")
    expect(page.locator("#legend")).to_contain_text("Family3")
    settle(page)
    assert pixels(stage.screenshot(), "DB8AB8") > 20
    page.select_option("#colour", label="Module")
    expect(page.locator("#legend")).to_contain_text("Module")
    for support_needed, edges in (("50", 50), ("91", 7)):
        page.fill("#support", support_needed)
        expect(edge_counts(page)).to_have_text([f"{edges} edges"] * 2)
    expect(page.locator("#showing")).to_contain_text("Fitted edges with a support of 91%")
    page.click("#reset")
    page.select_option("#view", label="Lean vs Obese")
    expect(edge_counts(page)).to_have_text(["29 edges in either group"])
    expect(page.locator("#legend p").first.locator("span")).to_have_text(KINDS_OF_EDGE)
    page.fill("#support", "60")
    expect(page.locator("#legend")).not_to_contain_text("Near miss")
