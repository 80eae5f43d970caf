"""The prepared study, which every later stage reads."""

from dataclasses import dataclass, field

from hubnet._types import Bools, Floats, Ints
from hubnet.prepare.variables import Variable

MIN_OCCURRENCES = 3  # a taxon seen in fewer of a group's samples has no edges there


@dataclass(frozen=True)
class Cohorts:
    """c cohorts. A study's strata lie within them, and its last c - 1 covariates indicate them."""

    names: list[str]
    of: Ints  # (n,) index into names
    measured: Bools  # (c, p) elsewhere a taxon is missing, whatever its counts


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
    commoner_in_controls: list[str] = field(default_factory=list)  # taxa, where there are blanks
    cohorts: Cohorts | None = None
