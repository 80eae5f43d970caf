"""Checks a study's sentences against its tables, which it reads by itself."""

import csv
import io
import json
import re
from itertools import chain

from hubnet.report import manuscript, summary
from hubnet.report.sentences import Sentence

NUMBER = re.compile(r"\N{MINUS SIGN}?\d[\d,]*(?:\.\d+)?(?:e\N{MINUS SIGN}?\d+)?%?")


def sentences(results):
    """Every finding in words: of the first screen, the notices and the sections."""
    told = [each.text for name in ("answers", "notices") for each in chain(*results.collect(name))]
    for section in chain(*results.collect("sections")):
        told += [section.title, *section.sentences, *section.summary.values()]
    return [sentence for sentence in told if sentence]


def text_of(results):
    return " ".join(sentences(results)).replace("\N{NO-BREAK SPACE}", " ")


def first_screen(results):
    """What is seen without a click, the sentences of the analyses that were asked for included."""
    answers = summary.first_screen(results).values()
    seen = [text for a in answers for text in (a.headline, *a.warnings, *a.shown)]
    seen += [text for part in chain(*results.collect("sections")) for text in part.summary.values()]
    return " ".join(seen).replace("\N{NO-BREAK SPACE}", " ")


def assert_true_to_tables(results):
    """Each number is the cell that it claims to be, and the short methods keep to their length."""
    names = sorted(filter(re.compile(r"\d").search, _names(results)), key=len, reverse=True)
    for sentence in sentences(results):
        for part in Sentence(sentence).parts:
            if isinstance(part, str):
                for name in names:
                    part = part.replace(name, "")
                assert not NUMBER.search(part), f"a number that is from no table: {sentence}"
            elif part.is_number:
                cells = [float(_cell(results, row, part.column)) for row in part.rows]
                shown = NUMBER.findall(part.text)
                for text, cell in ((shown[0], min(cells)), (shown[-1], max(cells))):
                    assert _rounds_to(cell, text), f"{part.column} is {cell}: {sentence}"
    (short,) = manuscript.short(results, {})
    assert len(short.split()) <= 250


def _rows(results, table):
    return list(csv.DictReader(io.StringIO(results.files[f"{table}.tsv"].decode()), delimiter="\t"))


def _cell(results, row, column):
    return _rows(results, row.table)[row.number][column]


def _rounds_to(cell, text):
    digits, _, power = text.replace("\N{MINUS SIGN}", "-").rstrip("%").partition("e")
    scale = 10 ** int(power or 0) / (100 if text.endswith("%") else 1)
    step = scale / 10 ** len(digits.partition(".")[2])
    return abs(float(digits.replace(",", "")) * scale - cell) <= step * 0.5001


def _names(results):
    """The user's own words, which may hold digits."""
    typed = re.findall(r'"([^"]*[a-zA-Z][^"]*)"', json.dumps(results.settings.as_config()))
    names = [*typed, *map(results.label, results.taxa), *(g.title for g in results.groups)]
    for table in (name[:-4] for name in results.files if name.endswith(".tsv")):
        header = results.files[f"{table}.tsv"].decode().partition("\n")[0].split("\t")
        for column in {"variable", "analysis", "cohort"}.intersection(header):
            names += (row[column] for row in _rows(results, table))
    return set(names)
