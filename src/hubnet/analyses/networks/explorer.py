"""The cautions on an edge's card."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.cards import Addition, Remark
from hubnet.report.results import ResultsView


def additions(results: ResultsView) -> Iterator[Addition]:
    for group in results.groups:
        for edge in group.edges:
            pair = edge["source"], edge["target"]
            if edge.get("rests_on"):
                samples = edge["rests_on"].split("; ")
                text = f"It rests on {words.counted(len(samples), 'sample')}"
                if results.settings.figures.samples_in_report:
                    text += f", ringed in the plot: {words.listed(samples, 6)}"
                else:
                    samples = []
                yield Remark(pair, f"{text}.", group.name, caution=True, samples=samples)
            if edge.get("detour"):
                text = "It may run through a third taxon, which is poorly counted:"
                yield Remark(pair, text, group.name, caution=True, naming=[edge["detour"]])
