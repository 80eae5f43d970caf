"""What a reader sees and does on the page."""

import csv
import io

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="needs playwright").expect


def settle(page):
    """Waits until what was asked for has been painted."""
    frame = "new Promise((done) => requestAnimationFrame(done))"
    page.evaluate(f"async () => {{ for (const _ of [1, 2, 3]) await {frame}; }}")


def find(page, name):
    page.fill("#find", name)
    page.press("#find", "Enter")


def names(panel):
    settle(panel.page)
    return panel.locator(".names text").all_text_contents()


def in_view(locator):
    box, size = locator.bounding_box(), locator.page.viewport_size
    return box["y"] >= 0 and box["y"] + box["height"] <= size["height"] + 1


def column(table, heading):
    place = table.locator("th").all_text_contents().index(heading) + 1
    return table.locator(f"tbody td:nth-child({place})")


def saved(button):
    """The name and content of the file that a click saves."""
    with button.page.expect_download() as download:
        button.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def downloaded_rows(table):
    name, content = saved(table.get_by_role("button", name="Download"))
    assert name == f"{table.get_attribute('data-table')}.tsv"
    return list(csv.DictReader(io.StringIO(content.decode()), delimiter="\t"))
