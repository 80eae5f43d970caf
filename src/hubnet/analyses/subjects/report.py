"""Whether subjects differ as their samples do."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section
from hubnet.report.sentences import Constant, capitalised, in_group, joined, say


def sections(results: ResultsView) -> Iterator[Section]:
    sentences = [joined(_answer(results, row)) for row in results.table("subjects/summary").rows]
    template = (
        "The networks are of changes within subjects. Between subjects the question is whether "
        "those who have more of one taxon have more of the other, and each subject counts once. "
        "Both are judged at a false discovery rate of {rate:percent}."
    )
    sentences.append(say(results, template, rate=Constant(LEVEL)))
    pairs = results.table("subjects/pairs").rows
    between = [row for row in pairs if row["q_between"] is not None and row["q_between"] <= LEVEL]
    table = Listing(
        "between_subjects",
        "Pairs that are associated between subjects",
        "Diet, age, housing or anything else that sets subjects apart can give these.",
        sorted(between, key=lambda row: (not row["opposite"], row["q_between"])),
        "group source target between q_between within q_within",
        {"q_between": "q between", "q_within": "q within"},
    )
    title = "Do the same pairs go together between subjects?"
    yield Section(title, "environment", sentences, ["subjects"], [table], folded=True)


def full_methods(results: ResultsView) -> Iterator[str]:
    if any(row["between"] is not None for row in results.table("subjects/summary").rows):
        yield (
            "Between subjects, we correlated the subjects' mean scores, with the subject as the "
            "unit. A correlation had to differ from zero and to exceed what the pair's correlation "
            "within subjects would carry into the means; false discovery rates are over each "
            f"group's pairs ({cite('fdr')})."
        )


def _answer(results: ResultsView, row: Row) -> Iterator[str]:
    where = in_group(results, row["group"], "in {name}, ")
    template = "{where}{within:pair is|pairs are} associated within subjects"
    if row["between"] is None:
        template += "; {subjects:subject is|subjects are} too few to compare."
    else:
        template += ", {between} between the {subjects} subjects, and {both} in both ways."
    yield capitalised(say(results, template, row, where=where))
    if opposite := results.table("subjects/pairs").where(group=row["group"], opposite=True):
        pairs = [say(results, "{pair}", pair) for pair in opposite]
        yield say(results, "The signs are opposite for {pairs:3}.", row, pairs=pairs)
