"""What the report says of the networks and their hubs."""

from collections.abc import Iterator

from hubnet.analyses.networks.report import hub_sections, hubs, shared_edges, structure
from hubnet.analyses.networks.report.manuscript import full_methods as full_methods
from hubnet.analyses.networks.report.manuscript import own_methods as own_methods
from hubnet.analyses.networks.report.manuscript import short_methods as short_methods
from hubnet.report.results import ResultsView
from hubnet.report.section import Line, Section


def sections(results: ResultsView) -> Iterator[Section]:
    for part in (hub_sections, structure, shared_edges):
        yield from part.sections(results)


def answers(results: ResultsView) -> Iterator[Line]:
    for part in (hubs, shared_edges, structure):
        yield from part.answers(results)
