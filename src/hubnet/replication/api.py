"""`hubnet.replicate`: whether a second study finds what the first found."""

import os
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from hubnet._errors import InputError
from hubnet.config.defaults import newest_defaults
from hubnet.io.ids import folded
from hubnet.io.log import counted, listing
from hubnet.prepare.matching import match_taxa, matched_by_number
from hubnet.replication.report.text import sentences
from hubnet.replication.tables import FOLDER, GroupNetwork, replication_tables
from hubnet.report.results import ResultsView
from hubnet.results.folder import Folder
from hubnet.results.results import Results, load
from hubnet.tables.frames import Tables, as_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FEWEST_TAXA = 3
_PART = "replication"


class Replication:
    """What `hubnet.replicate` returns. Printed, it gives the answer in words."""

    def __init__(self, files: dict[str, bytes], first: ResultsView, notices: list[str]) -> None:
        self._files, self._first, self._notices = files, first, notices

    @property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        """`replication`, `edges`, `hubs`, `modules` and `taxa`."""
        return {name.removeprefix(f"{FOLDER}/"): t for name, t in Tables(self._files).items()}

    def figure(self) -> "Figure":
        """The edges found again, against chance."""
        from hubnet.replication.report.figure import figure

        return figure(self.tables["replication"], self._first)

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Write the tables, the figure and replication.html. Only hubnet's files are replaced."""
        from hubnet.replication.report.page import drawn_files

        target = Folder(Path(folder).expanduser().resolve())
        if target.records().keys() - {_PART}:
            raise InputError(
                f"{target.root} holds a study. Name another folder for the replication."
            )
        files = {name.removeprefix(f"{FOLDER}/"): text for name, text in self._files.items()}
        files |= drawn_files(self.tables, self._first, self._notices)
        target.write(_PART, files, newest_defaults(), "hubnet replicate")

    def __repr__(self) -> str:
        return "\n".join([*sentences(self.tables), *self._notices])


def replicate(
    first: Results | str | os.PathLike[str],
    second: Results | str | os.PathLike[str],
    *,
    all_pairs: bool = False,
) -> Replication:
    """Compare two finished studies, or their folders, on the taxa that they share.

    Groups of the same name are compared. If there are none, or with `all_pairs`, each group of the
    first study is compared with each of the second.
    """
    a, b = (study if isinstance(study, Results) else load(study) for study in (first, second))
    ours, theirs = _networks(a, "first"), _networks(b, "second")
    matches = match_taxa(a.tables["preparation/taxa"], b.tables["preparation/taxa"])
    if (shared := int(matches.matched_by.notna().sum())) < FEWEST_TAXA:
        raise InputError(
            f"The studies share {counted(shared, 'taxon', 'taxa')}, and {FEWEST_TAXA} are needed. "
            f"The first has {listing(matches.taxon_a.dropna(), 3)}, and the second "
            f"{listing(matches.taxon_b.dropna(), 3)}. Give both a taxonomy, and the same rank."
        )
    pairs = list(product(ours, theirs))
    namesakes = [(one, other) for one, other in pairs if folded(one.name) == folded(other.name)]
    pairs = pairs if all_pairs else namesakes or pairs
    files = as_files(replication_tables(pairs, matches, a.settings.seed))
    return Replication(
        files, ResultsView(a._files, a.settings), list(_notices(a, b, pairs, matches))
    )


def _networks(results: Results, which: str) -> list[GroupNetwork]:
    try:
        nodes, edges = results.nodes, results.edges
    except KeyError:
        raise InputError(f"The {which} study has no networks. Run it to the end first.") from None
    return [
        GroupNetwork(
            name, nodes[nodes.group == name].set_index("taxon"), edges[edges.group == name]
        )
        for name in results.groups
    ]


def _notices(
    a: Results, b: Results, pairs: list[tuple[GroupNetwork, GroupNetwork]], matches: pd.DataFrame
) -> Iterator[str]:
    compared = {(one.name, other.name) for one, other in pairs}
    both = a.tables["preparation/samples"].merge(b.tables["preparation/samples"], on="sample")
    if same := sum(groups in compared for groups in zip(both.group_x, both.group_y, strict=True)):
        yield (
            f"The compared groups share {counted(same, 'sample id')}. If those are the same "
            "samples, agreement is no replication."
        )
    if numbered := matched_by_number(matches):
        yield (
            f"Serial numbers, such as OTU1, served to match {counted(numbered, 'taxon', 'taxa')}. "
            "That is right only if both studies come from one table or reference."
        )
    if a.settings.model.method != b.settings.model.method:
        methods = a.settings.model.method, b.settings.model.method
        yield "The studies used different methods, {} and {}, which lowers their agreement.".format(
            *methods
        )
