"""The first screen: the analyses' answers to three questions, within a budget of words."""

from dataclasses import dataclass, field
from itertools import chain, zip_longest

from hubnet.report import words
from hubnet.report.results import ResultsView
from hubnet.report.section import HEADLINE, Line, Notice, Question
from hubnet.report.sentences import Sentence

QUESTIONS: dict[Question, str] = {
    "hubs": "Which taxa are hubs?",
    "differences": "Do the networks differ?",
    "trust": "How far can this be trusted?",
}
CAUTION = "An edge is an association, not proof of an interaction."
MOST_WORDS = 199
MOST_WARNINGS = 3
# The links that open the folded lines, the other warnings and the glossary.
_WORDS_IN_LINKS = 9
_TURNS = ("differences", "trust", "hubs")


@dataclass
class Answer:
    headline: str = ""
    warnings: list[str] = field(default_factory=list)
    shown: list[str] = field(default_factory=list)
    folded: list[str] = field(default_factory=list)


def notices(results: ResultsView, level: str) -> list[str]:
    return [notice.text for notice in _notices(results) if notice.level == level]


def warnings(results: ResultsView) -> list[str]:
    """One of each kind before a second of any, so that the first few cover the most ground."""
    kinds: dict[str, list[str]] = {}
    for notice in _notices(results):
        if notice.level == "warning":
            kinds.setdefault(notice.kind, []).append(notice.text)
    for item in results.preparation["notices"]:
        if item["level"] == "warning":
            kinds[item["text"]] = [Sentence(item["text"])]
    return list(dict.fromkeys(filter(None, chain(*zip_longest(*kinds.values())))))


def first_screen(results: ResultsView) -> dict[Question, Answer]:
    answers = {question: Answer() for question in QUESTIONS}
    warned, lines = warnings(results), []
    for line in _lines(results):
        if line.topic == HEADLINE:
            answers[line.question].headline = line.text
        else:
            lines.append(line)
    if warned:
        count = words.counted(len(warned), "warning").removeprefix("1 ")
        answers["trust"].headline = f"Read the {count} first."
    briefs = {notice.text: notice.brief for notice in _notices(results)}
    warned = [briefs.get(text) or text for text in warned]
    first = [Line("trust", text, "warning", "essential") for text in warned[:1]]
    further = [Line("trust", text, "warning") for text in warned[1:MOST_WARNINGS]]
    lines = [*first, *further, *lines]
    fixed = (*QUESTIONS.values(), CAUTION, *(answer.headline for answer in answers.values()))
    fitting = _fitting(lines, MOST_WORDS - _WORDS_IN_LINKS - sum(map(words.length, fixed)))
    for line in lines:
        answer = answers[line.question]
        if line.topic != "warning":
            (answer.shown if line in fitting else answer.folded).append(line.text)
        elif line in fitting:
            answer.warnings.append(line.text)
    return answers


def _notices(results: ResultsView) -> list[Notice]:
    return list(chain(*results.collect("notices")))


def _lines(results: ResultsView) -> list[Line]:
    lines = enumerate(chain(*results.collect("answers")))
    latest = {(line.question, line.topic or number): line for number, line in lines}
    return [line for line in latest.values() if line.text]


def _fitting(lines: list[Line], room: int) -> list[Line]:
    """The questions take turns. Each stops at its first line that is too long."""
    fitting = []
    for need in ("essential", "useful"):
        queues = [[x for x in lines if (x.question, x.need) == (q, need)] for q in _TURNS]
        full = set()
        for line in filter(None, chain(*zip_longest(*queues))):
            if line.question not in full and (length := words.length(line.text)) <= room:
                fitting.append(line)
                room -= length
            elif line.topic != "warning":  # The others are under Checks.
                full.add(line.question)
    return fitting
