"""The stable edges within and between phyla."""

from collections import Counter
from collections.abc import Iterator

from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from hubnet.report.colours import INK, NEGATIVE
from hubnet.report.figures.charts import legend, panels, say_empty
from hubnet.report.figures.style import WIDTH, Drawing, Style, full_width
from hubnet.report.figures.text import fitted, width
from hubnet.report.results import Group, ResultsView, weight

MOST_PHYLUM_PAIRS = 12
ROW_HEIGHT = 10.5
_CHANCE: Style = {"ls": "", "marker": "|", "ms": 7, "mew": 1, "color": INK}


def phyla(results: ResultsView) -> Iterator[Drawing]:
    if "phylum" not in results.ranks:
        return
    groups = results.groups
    counts = [_edges_by_phyla(group) for group in groups]
    totals = sum((positive + negative for positive, negative in counts), Counter())
    pairs = sorted(totals, key=lambda pair: (-totals[pair], pair))[:MOST_PHYLUM_PAIRS]
    at = range(len(pairs))
    short = {name: fitted(name, min(90, full_width() / 4)) for pair in pairs for name in pair}
    names = [
        f"within {short[a]}" if a == b else f"{short[a]} \N{EN DASH} {short[b]}" for a, b in pairs
    ]
    columns = 3 if max(map(width, names), default=0) < 0.3 * WIDTH else 2
    titles = [group.title for group in groups]
    figure, grid = panels(titles, columns, 45 + ROW_HEIGHT * max(3, len(pairs)))
    for index, (axes, group) in enumerate(zip(grid, groups, strict=True)):
        if not pairs:
            say_empty(axes, "No stable edges between taxa of known phylum")
            continue
        positive, negative = counts[index]
        chance = _share_of_possible_edges(group, pairs)
        axes.barh(at, [positive[pair] for pair in pairs], 0.7, color="#9AA1A8")
        axes.barh(at, [-negative[pair] for pair in pairs], 0.7, color=NEGATIVE)
        for total in (positive.total(), -negative.total()):
            if total:
                axes.plot([total * share for share in chance], at, **_CHANCE)
        axes.axvline(0, color=INK, lw=0.6)
        first = axes.get_subplotspec().is_first_col()  # type: ignore[union-attr]
        axes.set_yticks(at if first else [], names if first else [])
        axes.set(ylim=(len(pairs) - 0.4, -0.6), xlabel="Stable edges")
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5], integer=True))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{abs(value):,.0f}"))
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)
    if pairs:
        limits = [limit for axes in grid for limit in axes.dataLim.intervalx]
        margin = 0.04 * (max(limits) - min(limits))
        for axes in grid:
            axes.set_xlim(min(limits) - margin, max(limits) + margin)
        handles = [Patch(color=NEGATIVE), Patch(color="#9AA1A8"), Line2D([], [], **_CHANCE)]
        keys = ["Negative", "Positive", "Expected by chance"]
        legend(figure, dict(zip(keys, handles, strict=True)))
    caption = (
        "Stable edges by the phyla of the two taxa that they join: negative to the left, positive "
        "to the right. Ticks mark the numbers expected if each edge joined two of the group's taxa "
        "at random. Taxa of unknown phylum are left out."
    )
    if len(totals) > len(pairs):
        caption += f" The {len(pairs)} commonest of {len(totals)} combinations are shown."
    yield Drawing("phyla", "Edges within and between phyla", caption, figure)


FIGURES = (phyla,)


def _edges_by_phyla(group: Group) -> tuple[Counter, Counter]:
    positive: Counter = Counter()
    negative: Counter = Counter()
    for taxa, edge in group.stable.items():
        pair = tuple(sorted(group.nodes[taxon]["phylum"] for taxon in taxa))
        if all(pair):
            (positive if weight(edge) > 0 else negative)[pair] += 1
    return positive, negative


def _share_of_possible_edges(group: Group, pairs: list[tuple[str, str]]) -> list[float]:
    sizes = Counter(n["phylum"] for n in group.nodes.values() if n["phylum"])
    possible = max(1, sizes.total() * (sizes.total() - 1))
    return [sizes[a] * (sizes[a] - 1 if a == b else 2 * sizes[b]) / possible for a, b in pairs]
