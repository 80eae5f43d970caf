"""The tables of comparison/, from the permutations of a study's comparisons."""

from collections.abc import Iterable, Sequence

from hubnet.analyses.compare.comparison import Comparison, LabelledFit
from hubnet.analyses.compare.matching import match_groups
from hubnet.analyses.compare.metric_tables import ComparisonRows
from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.analyses.compare.rewiring import find_rewiring
from hubnet.analyses.compare.rewiring_tables import RewiringRows
from hubnet.analyses.compare.verdict import by_metrics, by_rewiring, with_adjusted
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.resample.fitting import GroupFit
from hubnet.tables.frames import Frames, Row, frame


def comparison_tables(
    study: Study,
    fits: Sequence[GroupFit],
    permuted: Sequence[Iterable[list[LabelledFit]]],
    settings: Settings,
) -> Frames:
    """`permuted` has each comparison's replicates, which can be gone through more than once."""
    rows = ComparisonRows(study.taxa, settings)
    planned = tested_comparisons(study.groups, settings)
    for groups, replicates in zip(planned, permuted, strict=True):
        rows.add(Comparison(study, groups, fits[0].model, settings), replicates.__iter__)
    tables = rows.tables()
    tables |= with_adjusted(tables)
    rewiring = rewiring_tables(study, settings)
    summaries = zip(tables["summary"], rewiring["summary"], strict=True)
    tables |= rewiring | {"summary": [own | added for own, added in summaries]}
    rule = by_rewiring if settings.permutation.verdict == "rewiring" else by_metrics
    tables["verdict"] = [rule(tables)]
    return {f"comparison/{name}": frame(own) for name, own in tables.items()}


def rewiring_tables(study: Study, settings: Settings) -> dict[str, list[Row]]:
    """By their names in comparison/. Of the summary, only the columns about rewiring."""
    planned = tested_comparisons(study.groups, settings)
    pairs = sum(len(groups) == 2 for groups in planned)
    tables: dict[str, list[Row]] = {"summary": [], "rewiring": [], "correlations": []}
    for groups in planned:
        matched = match_groups(study, groups, settings)
        found = find_rewiring(study, groups, matched, settings)
        rows = RewiringRows(study, groups, matched, found, pairs)
        tables["summary"].append(rows.summary())
        tables["rewiring"] += rows.rewiring()
        tables["correlations"] += rows.correlations()
    return tables
