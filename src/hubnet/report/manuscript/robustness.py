"""How the findings were examined: topology, contaminants, sensitivity and sample size."""

from collections.abc import Iterator

from hubnet.analyses.sensitivity.plan import Analysis, analyses
from hubnet.analyses.topology.cutoffs import PARTICIPATION_CUTOFF, WITHIN_CUTOFF
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView


def paragraph(results: ResultsView) -> Iterator[str]:
    settings = results.settings
    for row in results.table("topology/random_graphs").rows[:1]:
        yield (
            f"Taxa were given roles by their within-module degree and participation "
            f"({cite('roles')}), at limits of {WITHIN_CUTOFF} and {PARTICIPATION_CUTOFF} "
            f"({cite('role-cutoffs')}), in the stable network and in each bootstrap replicate cut "
            "to its strongest edges (as many as were fitted, and at most twice as many as were "
            "stable). Robustness was the area under the curve of the "
            f"largest component as taxa were removed ({cite('removal')}). Clustering, path length "
            f"and modularity were compared with {row['rewirings']} rewired graphs of the same "
            f"degrees ({cite('rewiring')})."
        )
    if settings.filter.negative_controls or results.table("preparation/negative_controls").rows:
        yield (
            "Negative controls were set aside, and taxa with higher shares in them (one-sided "
            "Mann\N{EN DASH}Whitney test, P of at most 0.05) were flagged but kept."
        )
    if any(
        row["hub"] or row["suspect_module"] for row in results.table("checks/contaminants").rows
    ):
        yield (
            "Hubs and modules were checked against the genera reported from reagents "
            f"({cite('salter')}; {cite('eisenhofer')}); none was removed for that."
        )
    skipped = {r["analysis"] for r in results.table("sensitivity/analyses").rows if r["not_run"]}
    if run := [analysis for analysis in analyses(settings) if analysis.name not in skipped]:
        described = [_described(settings.model.method, analysis) for analysis in run]
        yield (
            f"As a sensitivity analysis, the fit, bootstrap and tests were repeated with "
            f"{'; with '.join(described)}. A finding was not counted in an analysis that had "
            "filtered out its taxon."
        )
    if draws := settings.sample_size.draws:
        unit = "subjects" if settings.design.subject else "samples"
        yield (
            f"The effect of sample size was assessed by repeating the fit and bootstrap on "
            f"{words.counted(draws, 'random draw')} of {unit} per group and size, without "
            "replacement, and on a second, disjoint one where the group was large enough."
        )


def _described(main: str, analysis: Analysis) -> str:
    name = analysis.settings.model.method
    if name == main or analysis.changes != {"model": {"method": name}}:
        return analysis.described or "no change"
    from hubnet.estimate.methods import named  # slow to import

    return f"{named(name).title} ({cite(named(name).citation)})"
