"""The columns and tables that today's code expects, and that the first release did not write.

Each is worked out from the stored tables, by the rule of that release. No stored cell changes.
"""

import csv
import io
from collections.abc import Iterable, Mapping

from hubnet._files import cell
from hubnet.analyses.checks.doubts import SEPARATOR, doubts_about
from hubnet.analyses.compare.verdict import by_metrics, with_adjusted
from hubnet.tables.frames import Row, Tables, as_files, frame, records

_TESTS = ("overall", "global", "agreement", "taxa", "edges")


def migrated_tables(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files to read in place of, or beside, the stored ones. None for a recent study."""
    return _verdict(files) | _doubts(files)


def _verdict(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """comparison/verdict.tsv, and the p values adjusted for the number of pairs of groups."""
    tables, names = Tables(files), ("summary", *_TESTS)
    if "comparison/verdict" in tables or any(f"comparison/{n}" not in tables for n in names):
        return {}
    stored = {name: records(tables[f"comparison/{name}"]) for name in names}
    adjusted = with_adjusted(stored)
    verdict = as_files({"comparison/verdict": frame([by_metrics(stored | adjusted)])})
    migrated = {"comparison/verdict.tsv": verdict["comparison/verdict.tsv"]}
    for name, rows in adjusted.items():
        path = f"comparison/{name}.tsv"
        migrated[path] = _with_columns(files[path], ["p_adjusted"], rows)
    return migrated


def _doubts(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The columns of checks/hubs.tsv that sum up its evidence against each hub."""
    tables = Tables(files)
    if "checks/hubs" not in tables or "doubts" in tables["checks/hubs"]:
        return {}
    groups = {row["group"]: row for row in records(tables["networks/summary"])}
    nodes = {
        (name, node["taxon"]): node
        for name, group in groups.items()
        for node in records(tables[f"networks/{group['folder']}/nodes"])
    }
    rows = []
    for row in records(tables["checks/hubs"]):
        doubts = doubts_about(nodes[row["group"], row["taxon"]], row, groups[row["group"]]["scale"])
        rows.append({"doubtful": bool(doubts), "doubts": SEPARATOR.join(doubts)})
    path = "checks/hubs.tsv"
    return {path: _with_columns(files[path], ["doubtful", "doubts"], rows)}


def _with_columns(content: bytes, columns: list[str], rows: Iterable[Row]) -> bytes:
    """A table with those of these columns that it lacks, at its right."""
    header, *lines = csv.reader(io.StringIO(content.decode(), newline=""), "excel-tab")
    added = [column for column in columns if column not in header]
    text = io.StringIO(newline="")
    writer = csv.writer(text, "excel-tab", lineterminator="\n")
    writer.writerow(header + added)
    for line, row in zip(lines, rows, strict=True):
        writer.writerow(line + [cell(row[column]) for column in added])
    return text.getvalue().encode()
