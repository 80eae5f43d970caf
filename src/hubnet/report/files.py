"""The files that are drawn from a study's tables, by their paths."""

from collections.abc import Mapping

from hubnet.config.sections import Settings
from hubnet.report.results import ResultsView
from hubnet.tables import names


def figure_files(
    files: Mapping[str, bytes], settings: Settings, cores: int = 1
) -> dict[str, bytes]:
    from hubnet.report.figures import drawn

    return drawn(ResultsView(files, settings), cores)


def report_files(files: Mapping[str, bytes], settings: Settings) -> dict[str, bytes]:
    """`files` include the figures and the provenance."""
    from hubnet.report.page import page
    from hubnet.report.workbook import workbook

    view = ResultsView(files, settings)
    return {names.WORKBOOK: workbook(view), names.REPORT: page(view).encode()}


def serious_warnings(files: Mapping[str, bytes], settings: Settings) -> list[str]:
    """Those that the report's first screen shows, for the terminal to repeat."""
    from hubnet.report.summary import MOST_WARNINGS, warnings

    found = [str(text) for text in warnings(ResultsView(files, settings))]
    further = len(found) - MOST_WARNINGS
    return found[:MOST_WARNINGS] + [f"The report has {further} more, under Checks."] * (further > 0)
