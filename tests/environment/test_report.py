"""What the report says and draws of the environment."""

import numpy as np
import pytest
from environment.planted import analysed, inputs, paired
from report.drawn import clashes, drawn_texts, styled

from hubnet.analyses.environment import figures as environment_figures
from hubnet.analyses.environment import report as environment
from hubnet.analyses.gradient import figures as gradient_figures
from hubnet.analyses.gradient import report as gradient
from hubnet.report.results import ResultsView

LONG = "Soil moisture deficit, averaged over the growing season ($mm$)"


@pytest.fixture(scope="module")
def results():
    """A variable bears a taxon's name, and the second group is too small to follow."""
    rng = np.random.default_rng(1)
    logs, driver, other = paired(rng, 115), rng.normal(size=115), rng.normal(size=115)
    logs[:, 10:14] += 2 * driver[:, None]
    logs[:, 7:10] += np.outer(other, [3, 1.2, 1.2])
    columns = {"t10": driver, LONG: other, "arm": ["large"] * 100 + ["small"] * 15}
    columns["day"] = [f"2024-03-{day:02}" for day in rng.integers(1, 29, 115)]
    design = {"variables": ["t10"], "gradient": "day"}
    return ResultsView(*analysed(inputs(rng, logs, columns), group="arm", design=design))


@pytest.mark.parametrize("millimetres", [180, 89])
def test_no_text_overlaps_another_or_leaves_the_figure(results, millimetres):
    with styled(millimetres=millimetres):
        kinds = *environment_figures.FIGURES, *gradient_figures.FIGURES
        figures = {one.name: one.figure for kind in kinds for one in kind(results)}
        assert list(figures) == ["variables", "traits", "gradient-large", "degrees-along"]
        assert [clash for figure in figures.values() for clash in clashes(figure)] == []
        assert [text for text, _ in drawn_texts(figures["variables"])].count("t10") >= 2


def test_the_sentences_give_the_tables_numbers_and_reasons(results):
    sections = [*environment.sections(results), *gradient.sections(results)]
    text = " ".join(part for each in sections for part in (each.title, *each.sentences))
    counts = results.table("environment/summary").rows[0]
    assert f"the variables explain {counts['explained']}; {counts['slipped']} " in text
    ties = results.table("environment/associations").where(group="large", stable=True)
    assert f"Tied directly: {len(ties)} taxa to t10." in text
    assert "The network of large shows no clear change" in text
    assert "Change along day was not analysed in small: it holds the information of" in text
    assert "permuting the samples along the gradient (99 rearrangements)" in " ".join(
        gradient.full_methods(results)
    )
