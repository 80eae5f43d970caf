"""The report in a headless browser."""

import pytest
import support

from hubnet.report.page import page as report_page


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
    playwright.expect.set_options(timeout=20_000)
    path = support.program("chromium", "HUBNET_CHROMIUM")
    with playwright.sync_playwright() as driver:
        launched = driver.chromium.launch(executable_path=path)
        yield launched
        launched.close()


@pytest.fixture
def show(browser):
    """Opens a study's report. Any console error, or request for another file, fails the test."""
    problems, pages = [], []

    def open_report(results, width=1280, scripts=True, height=800, **options):
        path = results.files.root / "report.html"
        path.write_text(report_page(results), encoding="utf-8")
        address = path.as_uri()
        page = browser.new_page(
            viewport={"width": width, "height": height},
            offline=True,
            java_script_enabled=scripts,
            **options,
        )
        pages.append(page)
        own = (address, "data:", "blob:")
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda m: m.type in ("error", "warning") and problems.append(m.text))
        page.on("request", lambda r: r.url.startswith(own) or problems.append(r.url))
        page.goto(address)
        page.wait_for_selector("#not-ready", state="detached" if scripts else "attached")
        return page

    yield open_report
    for page in pages:
        page.context.close()
    assert problems == []
