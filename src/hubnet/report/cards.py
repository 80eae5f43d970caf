"""What an analysis adds to the explorer. Its `explorer.py` yields these from `additions`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import pandas as pd

from hubnet.report.results import Row

# The tables list every pair from this probability up, so the slider starts there.
LEAST_PROBABILITY = 0.1


@dataclass(frozen=True)
class Remark:
    """A sentence on the card of a taxon or of a pair."""

    taxa: tuple[str, ...]  # one or two
    text: str
    group: str | None = None  # without one, it stands at the top of the card
    caution: bool = False
    naming: Sequence[str] = ()  # taxa that end the sentence, as links
    as_pairs: bool = False  # those links open each one's pair with the card's taxon
    samples: Sequence[str] = ()  # to ring in the pair's plot


@dataclass(frozen=True)
class Facts:
    """A table's numbers, on the cards of the `taxon`, or the `source` and `target`, of each row.

    `lines` maps headings to values. Both may name columns, as in `{"In {cohort}": "{low} to
    {high}"}`, and a line is left out where one of its columns is missing. Rows go under their
    `group`, or else all under the `title`. The best come first, since very many are cut.
    """

    rows: pd.DataFrame
    lines: Mapping[str, str]
    title: str = ""
    otherwise: tuple[str, str] | None = None  # the line of a taxon or pair that has no row


@dataclass(frozen=True)
class Probabilities:
    """Rows of group, source, target, partial_correlation, probability and probable."""

    rows: pd.DataFrame


@dataclass(frozen=True)
class View:
    """Further networks, side by side, as an entry under Show.

    An edge has a source, a target and a partial_correlation or correlation. The slider follows
    its support or probability, if it has one.
    """

    name: str
    about: str
    networks: Mapping[str, Sequence[Row]]  # the edges, by the panel's title
    weight_name: str = "partial correlation"
    adjusted: bool = True  # for the design's covariates and variables, as the groups' networks are
    on_cards: bool = True  # a pair's card lists its edge in each network


Addition: TypeAlias = Remark | Facts | Probabilities | View
