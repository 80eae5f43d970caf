"""A small study, and ways to write it and read it back."""

import csv
import io
import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from hubnet.config.defaults import resolve
from hubnet.io.log import Log
from hubnet.prepare.load import load
from hubnet.prepare.tables import read_study
from hubnet.tables.frames import Tables

FILES = Path(__file__).parent / "files"
SAMPLES = [f"S-{number:02d}" for number in range(1, 13)]
TAXA = [f"OTU{number}" for number in range(1, 7)]
GROUPS = ["Control", "Crohné"] * 6
COUNTS = np.array(
    [
        [1200, 340, 0, 5600, 71, 980, 1500, 12, 430, 2210, 90, 1000],
        [15, 0, 820, 33, 4100, 0, 260, 1750, 8, 64, 3300, 47],
        [600, 910, 45, 0, 230, 1340, 0, 77, 2900, 510, 19, 680],
        [0, 27, 1900, 140, 0, 56, 720, 390, 0, 11, 450, 2050],
        [88, 1020, 310, 9, 640, 170, 35, 0, 1260, 0, 205, 13],
        [3, 150, 62, 870, 21, 2400, 98, 530, 41, 760, 0, 0],
    ]
)
RANKS = ["kingdom", "phylum", "class", "order", "family", "genus"]
_CLOSTRIDIALES = ("Bacteria", "Firmicutes", "Clostridia", "Clostridiales")
_BACTEROIDALES = ("Bacteria", "Bacteroidetes", "Bacteroidia", "Bacteroidales")
LINEAGES = [
    (*_BACTEROIDALES, "Bacteroidaceae", "Bacteroides"),
    (*_BACTEROIDALES, "Bacteroidaceae", "Bacteroides"),
    (*_CLOSTRIDIALES, "Lachnospiraceae", "uncultured"),
    (*_CLOSTRIDIALES, "Ruminococcaceae", "uncultured"),
    (*_CLOSTRIDIALES, "Lachnospiraceae", "Blautia"),
    (*_CLOSTRIDIALES, "", ""),
]


def table(values=COUNTS, taxa=TAXA, samples=SAMPLES, corner="otu"):
    rows = zip(taxa, np.asarray(values).tolist(), strict=True)
    return [[corner, *samples], *([name, *row] for name, row in rows)]


def sheet(samples=SAMPLES, **columns):
    columns = {"group": GROUPS} | columns
    return [["sample", *columns], *map(list, zip(samples, *columns.values(), strict=True))]


def taxonomy():
    rows = zip(TAXA, LINEAGES, strict=True)
    return [["otu", *map(str.title, RANKS)], *([name, *lineage] for name, lineage in rows)]


def greengenes(lineage, separator="; "):
    return separator.join(f"{r[0]}__{name}" for r, name in zip(RANKS, lineage, strict=False))


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def edited(rows, row, column, value):
    rows = [list(cells) for cells in rows]
    rows[row][column] = value
    return rows


def text(rows, delimiter="\t", end="\n", **options):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator=end, **options).writerows(rows)
    return buffer.getvalue()


def write(folder, name, content):
    """Rows, text or bytes become a file; a path stays as it is."""
    if hasattr(content, "exists"):
        return str(content)
    content = text(content) if isinstance(content, list) else content
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return str(folder / name)


def settings(folder, **typed):
    typed = {"counts": table(), "metadata": sheet(), "group": "group"} | typed
    for key in ("counts", "metadata", "taxonomy"):
        if typed.get(key) is not None:
            typed[key] = write(folder, key, typed[key])
    return resolve(typed)


def loaded(folder, **typed):
    """What was read, before any filter."""
    log = Log()
    (source,), metadata = load(settings(folder, **typed), log)
    samples = sorted(source.columns)
    return SimpleNamespace(
        source=source,
        taxa=source.table.features,
        samples=samples,
        values=source.table.values.toarray()[:, [source.columns[name] for name in samples]],
        taxonomy=source.table.taxonomy,
        metadata=metadata,
        notices=" ".join(notice["text"] for notice in log.notices),
    )


def prepared(folder, **typed):
    found = read_study(settings(folder, **typed))
    summary = json.loads(found.files["preparation/summary.json"])
    dropped = Tables(found.files)["preparation/dropped"]
    return SimpleNamespace(
        files=found.files,
        study=found.study,
        summary=summary,
        dropped=dict(zip(dropped["id"], dropped["reason"], strict=True)),
        warnings=" ".join(n["text"] for n in summary["notices"] if n["level"] == "warning"),
    )


def assert_is_the_study(found, lineages=False):
    assert (found.taxa, found.samples) == (TAXA, SAMPLES)
    np.testing.assert_array_equal(found.values, COUNTS)
    groups = found.metadata.labels(found.metadata.find("group", "group"), SAMPLES, Log())
    assert list(groups.values()) == GROUPS
    if lineages:
        assert found.taxonomy.ranks == RANKS
        assert [found.taxonomy.lineages[name] for name in TAXA] == LINEAGES
