"""The parts of the report. Each module here defines `sections(results)`; see ../section.py."""

from hubnet.report._found import defined_in
from hubnet.report.results import ResultsView
from hubnet.report.section import Section

# Within a chapter these come first, in this order.
_FIRST = ("networks.report.hub_sections", "compare.report.sections", "networks.report.structure")


def all_sections(results: ResultsView) -> list[Section]:
    found = defined_in("hubnet.analyses", "sections", _FIRST, "report")
    return [part for made in found for part in made(results)]
