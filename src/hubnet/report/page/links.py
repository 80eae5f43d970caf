"""Taxa and pairs of taxa that a sentence names, as links to their cards."""

import re
from collections.abc import Sequence

from markupsafe import Markup, escape

from hubnet.report import words
from hubnet.report.results import ResultsView
from hubnet.report.sentences import Quoted, Sentence

_LINK = Markup('<a href="#networks" data-name="{}" data-groups="{}"{}>{}</a>')
_CELL = Markup('<span title="{}.tsv, column {}">{}</span>')
_LATIN = Markup(' class="latin"')
# A taxon called "7", "of" or "edges" cannot be told from the words around it.
_DISTINCT = re.compile(r"(?=.*[^\W\d])(?![a-z]+$).{3,}", re.DOTALL)


class Links:
    def __init__(self, results: ResultsView) -> None:
        self._results = results
        self.numbers = {taxon: place for place, taxon in enumerate(results.taxa)}
        self._groups = {group.name: place for place, group in enumerate(results.groups)}
        self._taxa = {
            name: taxon
            for taxon, row in results.taxa.items()
            for name in (taxon, row["label"], results.label(taxon), results.full_name(taxon))
            if _DISTINCT.fullmatch(name) and name not in self._groups
        }

    def to(self, taxon: str, groups: Sequence[str] = ()) -> Markup:
        name = self._results.full_name(taxon)
        return _LINK.format(self.numbers[taxon], self._places(groups), self._latin(taxon), name)

    def pair(self, source: str, target: str, groups: Sequence[str] = ()) -> Markup:
        names = (
            Markup("<span{}>{}</span>").format(self._latin(taxon), self._results.full_name(taxon))
            for taxon in (source, target)
        )
        numbers = f"{self.numbers[source]} {self.numbers[target]}"
        return _LINK.format(numbers, self._places(groups), "", Markup(words.PAIR_DASH).join(names))

    def within(self, sentence: str) -> Markup:
        """Taxa become links, and a number gets the name of its table and column as a tip."""
        groups = getattr(sentence, "groups", ())
        return Markup("").join(self._part(part, groups) for part in Sentence(sentence).parts)

    def _part(self, part: str | Quoted, groups: Sequence[str]) -> Markup:
        if isinstance(part, str):
            return self._linked(part, groups)
        if len(part.taxa) == 2:
            return self.pair(part.taxa[0], part.taxa[1], groups)
        if part.taxa:
            return self.to(part.taxa[0], groups)
        if part.is_number:
            return _CELL.format(part.rows[0].table, part.column, part.text)
        return self._linked(part.text, groups)

    def _linked(self, sentence: str, groups: Sequence[str]) -> Markup:
        """Two names that `words.pair` has joined become one link, to the pair's card."""
        named = sorted((name for name in self._taxa if name in sentence), key=len, reverse=True)
        if not named:
            return escape(sentence)
        name = f"({'|'.join(map(re.escape, named))})"
        # Not inside a longer word, a file's name or a setting's value.
        pattern = rf"(?<![\w\[/=-]){name}(?:{words.PAIR_DASH}{name})?(?![\w\]/-]|\.\w)"
        parts, done = [], 0
        for found in re.finditer(pattern, sentence):
            first, *other = (self._taxa[name] for name in found.groups() if name)
            link = self.pair(first, other[0], groups) if other else self.to(first, groups)
            parts += [sentence[done : found.start()], link]
            done = found.end()
        return Markup("").join([*parts, sentence[done:]])

    def _places(self, groups: Sequence[str]) -> str:
        return " ".join(str(self._groups[name]) for name in groups if name in self._groups)

    def _latin(self, taxon: str) -> Markup:
        return _LATIN * words.is_italic(self._results, taxon)
