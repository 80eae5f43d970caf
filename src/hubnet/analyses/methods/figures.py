"""How many of the stable edges the other methods find."""

from collections.abc import Iterator

from hubnet.report.figures.charts import legend
from hubnet.report.figures.shares import found_again
from hubnet.report.figures.style import Drawing
from hubnet.report.results import ResultsView


def methods(results: ResultsView) -> Iterator[Drawing]:
    charts = {
        group.title: {
            row["method_b"]: (row["stable_in_both"], row["stable_a_fitted_b"], len(group.stable))
            for row in results.table("methods/overlap").where(group=group.name)
            if row["method_a"] == group.summary["method"] and row.get("stable_in_both") is not None
        }
        for group in results.groups
    }
    if all(charts.values()):
        figure, _, keys = found_again(charts, "Stable edges of the main method")
        legend(figure, keys)
        caption = (
            f"The stable edges of {results.settings.model.method}, by whether each other method "
            "has them with the same sign. All methods had the same bootstrap samples."
        )
        yield Drawing("methods", "Agreement of other methods", caption, figure)


FIGURES = (methods,)
