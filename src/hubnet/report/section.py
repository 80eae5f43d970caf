"""What an analysis adds to the report.

Its `report` module may define these functions of a ResultsView. They are called only in a study
that has the analysis's tables, and each yields what it has to say.

    sections       Section: its part of the report
    answers        Line: its part of the first screen
    notices        Notice: its warnings, notes and passed checks
    short_methods  a sentence or two for a manuscript's methods
    full_methods   the sentences of its paragraph in the supplement
    own_methods    the names of those steps that are hubnet's own, and in no cited paper
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

from hubnet.report.results import Row
from hubnet.report.sentences import Sentence as Sentence

Chapter = Literal["hubs", "differences", "structure", "environment", "robustness", "checks", "data"]
Question = Literal["hubs", "differences", "trust"]
Need = Literal["essential", "useful", "detail"]
HEADLINE = "headline"


@dataclass(frozen=True)
class Line:
    """A line of the first screen. Essential ones get their room first; a detail is always folded.

    A line takes the place of an earlier stage's line with the same question and topic. The topic
    HEADLINE is the question's answer. A line without text is not shown.
    """

    question: Question
    text: str
    topic: str = ""
    need: Need = "useful"


@dataclass(frozen=True)
class Notice:
    """The first warnings are also on the first screen and in the terminal."""

    level: Literal["warning", "note", "ok"]
    kind: str
    text: str
    brief: str = ""  # for the first screen, where the text is long


@dataclass(frozen=True)
class Listing:
    """A table, best rows first. Without rows it is not shown.

    The columns taxon, source, target and detour hold ids of taxa, as does any list in a cell.
    """

    name: str  # of its download
    title: str
    note: str
    rows: pd.DataFrame | list[Row]
    columns: str  # separated by spaces
    headings: Mapping[str, str] = field(default_factory=dict)
    percent: str = ""  # columns of shares, besides those whose names say so
    folded: bool = False


@dataclass(frozen=True)
class SideBySide:
    """A small table with a column for each group, and a line for each of the `headings`."""

    rows: Sequence[Row]  # one for each group
    headings: Mapping[str, str]  # by column
    percent: str = ""


@dataclass(frozen=True)
class Section:
    """A few sentences, answer first, then figures and tables."""

    title: str  # may be empty, to open its chapter
    under: Chapter
    sentences: Sequence[str] = ()
    figures: Sequence[str] = ()  # names of drawings
    tables: Sequence[Listing] = ()
    # One sentence for the first screen, beyond its budget: only where the user asked for this.
    summary: Mapping[Question, str] = field(default_factory=dict)
    folded: bool = False
    side_by_side: SideBySide | None = None
