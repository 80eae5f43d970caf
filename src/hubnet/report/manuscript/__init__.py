"""The methods section of a manuscript, written from the settings and data of one study."""

from hubnet.analyses.compare.report import manuscript as inference
from hubnet.analyses.networks.report import manuscript as model
from hubnet.report.manuscript import data, environment, hubs, robustness
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView


def paragraphs(results: ResultsView, versions: dict[str, str]) -> list[str]:
    parts = (
        data.sentences(results),
        model.sentences(results),
        inference.sentences(results),
        *(part.paragraph(results) for part in (hubs, environment, robustness)),
    )
    *earlier, last = filter(None, map(" ".join, parts))
    return [*earlier, f"{last} {_software(results, versions)}"]


def _software(results: ResultsView, versions: dict[str, str]) -> str:
    def release(name: str) -> str:
        return f"{name} {versions.get(name.lower(), '')}".strip()

    return (
        f"The analysis used {release('hubnet')} (random seed {results.settings.seed}), with "
        f"{release('Snakemake')} ({cite('snakemake')}), {release('scikit-bio')} and "
        f"{release('igraph')} ({cite('igraph')})."
    )
