"""The prepared study, which every later stage reads."""

import json
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from hubnet._files import read_arrays, write_arrays
from hubnet._types import Bools, Floats, Ints

MIN_OCCURRENCES = 3  # a taxon seen in fewer of a group's samples has no edges there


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

    def save(self, path: Path) -> None:
        content = {field.name: getattr(self, field.name) for field in fields(self)}
        arrays = {name: item for name, item in content.items() if isinstance(item, np.ndarray)}
        text = json.dumps({name: item for name, item in content.items() if name not in arrays})
        write_arrays(path, {"text": np.frombuffer(text.encode(), np.uint8), **arrays})

    @classmethod
    def load(cls, path: Path) -> "Study":
        arrays = read_arrays(path)
        return cls(**json.loads(arrays.pop("text").tobytes()), **arrays)
