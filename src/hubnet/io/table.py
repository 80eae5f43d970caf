"""What every reader returns, and what it is told."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from scipy.sparse import csr_array

from hubnet.config.sections import LimitSettings
from hubnet.io.headers import is_summary_header
from hubnet.io.ids import bare
from hubnet.io.log import Log

TAXA_IN_ROWS = "taxa-in-rows"
SAMPLES_IN_ROWS = "samples-in-rows"
ID_HEADER = "#SampleID"  # over the ids of sample data that come with a table


@dataclass(frozen=True)
class Request:
    """One file to read, with the settings that bear on reading it."""

    name: str  # the file, as messages call it
    limits: LimitSettings
    log: Log
    content: bytes | None = None  # what to read in place of the file
    defaults: int | None = None  # the study's set of defaults
    used_columns: frozenset[str] = frozenset()  # bare names of the sample data that settings use
    rank: str = "auto"
    decimal: str = "auto"
    format: str = "auto"
    missing: str = "auto"
    part: str | None = None  # the worksheet, R object, assay, measure or mothur label
    keep: frozenset[str] = frozenset()  # folded ids that are taxa, whatever they look like
    variables: frozenset[str] = frozenset()  # those of `used_columns` that the table must hold
    sheet: "SampleSheet | None" = None  # the sample sheet, if it is a file of its own
    taxonomy: "Taxonomy | None" = None  # likewise

    def predates(self, defaults: int) -> bool:
        """Whether the study keeps a set of defaults from before this one."""
        return self.defaults is not None and self.defaults < defaults

    @cached_property
    def sheet_columns(self) -> frozenset[str]:
        """The sheet's headers, bare. A number is an id, in a sheet that has no header."""
        names = map(bare, self.sheet.header if self.sheet else ())
        return frozenset(name for name in names if name and not name.isdigit())

    @cached_property
    def samples_named_like_totals(self) -> frozenset[str]:
        """A sample may be called Total. A label that several samples have is no id."""
        times = Counter(cell for row in self.sheet.rows for cell in set(row)) if self.sheet else {}
        return frozenset(bare(c) for c, n in times.items() if n == 1 and is_summary_header(c))


@dataclass(frozen=True)
class Taxonomy:
    ranks: list[str]  # lower case, highest first
    lineages: dict[str, tuple[str, ...]]  # id -> a name per rank, empty where unknown
    notice: str = ""  # how the ranks were told, if the file does not name them and they are unusual
    guessed: bool = False  # whether that may have gone wrong
    by_position: bool = False  # whether the file names no rank
    # Each id's names in the file's order, where `lineages` may have moved or left out some.
    levels: dict[str, tuple[str, ...]] | None = field(default=None, compare=False)


@dataclass(frozen=True)
class SampleSheet:
    """A sample sheet as text. Which column holds the ids is settled against the table."""

    name: str
    header: list[str]
    rows: list[list[str]]
    categorical: frozenset[str] = frozenset()  # columns that the file declares not to be numbers
    above: Sequence[list[str]] = ()  # rows over the header, which count if it is turned round
    further: Sequence["SampleSheet"] = ()  # other worksheets, with columns that settings use


@dataclass(frozen=True)
class AbundanceTable:
    """Abundances, features by samples, as far as the file itself tells which is which."""

    format: str
    features: list[str]
    samples: list[str]
    values: csr_array
    orientation: str = TAXA_IN_ROWS  # how the file is laid out
    certain: bool = True  # whether the format settles that
    has_taxon_header: bool = False  # whether the likes of `OTU` stand over the features' ids
    rank: str | None = None  # set when the features are named taxa of one rank
    taxonomy: Taxonomy | None = None
    sheet: SampleSheet | None = None
    # What the file shows its values to be: counts, proportions, percentages, relative (on another
    # scale), or the name of a QIIME 2 type that is none of these.
    unit: str | None = None
    of_taxa: bool = True  # False for genes and pathways, whose ids are no lineages

    def without(self, rows: Collection[int]) -> "AbundanceTable":
        kept = sorted(set(range(len(self.features))).difference(rows))
        return replace(self, features=[self.features[i] for i in kept], values=self.values[kept])

    def transposed(self) -> "AbundanceTable":
        return replace(
            self,
            features=self.samples,
            samples=self.features,
            values=self.values.T.tocsr(),
            orientation=SAMPLES_IN_ROWS if self.orientation == TAXA_IN_ROWS else TAXA_IN_ROWS,
        )
