"""The files that are drawn from a study's tables, by their paths."""

from hubnet.report.parallel import in_parallel
from hubnet.report.results import ResultsView
from hubnet.tables import names


def figure_files(results: ResultsView, cores: int = 1) -> dict[str, bytes]:
    from hubnet.report.figures import drawn

    return drawn(results, cores)


def report_files(results: ResultsView, cores: int = 1) -> dict[str, bytes]:
    """The results include the figures and the provenance."""
    from hubnet.report.page import page
    from hubnet.report.workbook import workbook

    drawn = in_parallel([lambda: workbook(results), lambda: page(results).encode()], cores)
    return dict(zip((names.WORKBOOK, names.REPORT), drawn, strict=True))


def serious_warnings(results: ResultsView) -> list[str]:
    """Those that the report's first screen shows, for the terminal to repeat."""
    from hubnet.report.summary import MOST_WARNINGS, warnings

    found = [str(text) for text in warnings(results)]
    further = len(found) - MOST_WARNINGS
    return found[:MOST_WARNINGS] + [f"The report has {further} more, under Checks."] * (further > 0)
