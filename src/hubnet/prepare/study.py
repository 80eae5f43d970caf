"""The prepared study, which every later stage reads."""

from dataclasses import dataclass, field, replace

import numpy as np

from hubnet._types import Bools, Floats, Ints
from hubnet.prepare.variables import Variable

MIN_OCCURRENCES = 3  # a taxon seen in fewer of a group's samples has no edges there
LEAST_PREVALENCE = 0.1  # one seen in a smaller share of them is rare, and is not tested


@dataclass(frozen=True)
class Cohorts:
    """c cohorts. A study's strata lie within them, and its last c - 1 covariates indicate them."""

    names: list[str]
    of: Ints  # (n,) index into names
    measured: Bools  # (c, p) elsewhere a taxon is missing, whatever its counts


@dataclass(frozen=True)
class Load:
    """The samples' total cells or copies, of the first table's taxa."""

    columns: list[str]
    measured: Floats  # (n,) natural logs
    logs: Floats  # (n,) the same, with the measurement's error allowed for
    totals: Floats  # (n,) the table's sums before any filter, which serve where it has no depths
    error: float  # the standard deviation of a measured log
    error_from: str  # stated, replicates or unknown

    def take(self, rows: Bools) -> "Load":
        return replace(
            self, measured=self.measured[rows], logs=self.logs[rows], totals=self.totals[rows]
        )

    def less(self, rows: Bools, terms: Floats) -> "Load":
        """Without what `terms`, one of which is constant, explain of these rows' loads."""
        logs = self.logs.copy()
        logs[rows] -= terms @ np.linalg.lstsq(terms, logs[rows])[0]
        return replace(self, logs=logs)


@dataclass(frozen=True)
class Study:
    """n samples and p taxa, both sorted by id, from t tables, in g groups."""

    samples: list[str]
    taxa: list[str]  # unique; the names in the output tables
    labels: list[str]  # unique and short; the names in figures
    taxonomy: dict[str, list[str]]  # rank -> a name per taxon, empty where unknown
    groups: list[str]
    kinds: list[str]  # per table: counts, relative or transformed
    group_of: Ints  # (n,) index into groups
    table_of: Ints  # (p,) index into kinds
    abundances: Floats  # (n, p) before zero replacement
    depth: Floats  # (n, t) reads, rare taxa's too but not excluded ones'; NaN unless counts
    values: Floats  # (n, p) the CLR, each table on its own
    reference: Floats  # (n, t) the mean log that the CLR took off; zero if transformed
    nodes: Bools  # (g, p) the nodes of each group's network; all, unless filter.nodes is own
    present: Bools  # (g, p) seen often enough in the group to have edges there
    subject: Ints  # (n,) a code per subject; all different when design.subject is not set
    stratum: Ints  # (n,) a code per stratum; all zero when design.strata is not set
    covariates: Floats  # (n, c) numeric and indicator columns, without an intercept
    variables: dict[str, list[int]] = field(default_factory=dict)  # their columns of `covariates`
    sheet: dict[str, Variable] = field(default_factory=dict)  # the sheet's other columns, and depth
    gradient: Variable | None = None
    time: Variable | None = None
    load: Load | None = None
    commoner_in_controls: list[str] = field(default_factory=list)  # taxa, where there are blanks
    cohorts: Cohorts | None = None

    @property
    def known_level(self) -> Floats | None:
        """(n,) with loads, the log of the first table's reads, or share, per cell."""
        if self.load is None:
            return None
        totals = np.maximum(self.depth[:, 0], 1) if self.kinds[0] == "counts" else self.load.totals
        return np.log(totals) - self.load.logs

    @property
    def ratios(self) -> Bools:
        """(t,) the tables that are analysed as log-ratios to a reference of their own."""
        ratios: Bools = np.array(self.kinds) != "transformed"
        ratios[0] &= self.load is None
        return ratios


def within_subject(study: Study) -> bool:
    """Whether subjects repeat within groups. In a prepared study either all do, or none."""
    return len(set(zip(study.subject, study.group_of, strict=True))) < len(study.samples)
