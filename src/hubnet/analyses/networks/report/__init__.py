"""What the report says of the networks and their hubs."""

from collections.abc import Iterator

from hubnet.analyses.networks.report import hub_sections, shared_edges, structure
from hubnet.report.results import ResultsView
from hubnet.report.section import Section


def sections(results: ResultsView) -> Iterator[Section]:
    for part in (hub_sections, structure, shared_edges):
        yield from part.sections(results)
