"""What `hubnet inspect` shows: how the files were understood, and what a run would make of them."""

from collections import Counter
from typing import Any

import numpy as np

from hubnet._errors import InputError
from hubnet.analysis import checked
from hubnet.config.sections import Settings
from hubnet.io.log import Log, counted, listing
from hubnet.prepare.build import apply_filters
from hubnet.prepare.load import load
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.samples import MIN_GROUP
from hubnet.prepare.source import Source
from hubnet.prepare.tables import prepared_from

_MOST_GROUPS = 20


def inspect(settings: Settings) -> dict[str, Any]:
    """Files that cannot be read raise; what would only stop a run is given as `problem`."""
    log = Log()
    sources, metadata = load(settings, log)
    source = sources[0]
    sums, taxonomy = source.table.values.sum(axis=0), source.table.taxonomy
    found = {key: value for key, value in source.description().items() if key != "role"}
    found |= {
        "depth": {"min": sums.min(), "median": np.median(sums), "max": sums.max()},
        "ranks": taxonomy.ranks if taxonomy else [],
        "group_columns": _group_columns(source, metadata),
        "only_in_table": source.only_in_table,
        "only_in_sheet": source.only_in_sheet,
        "kept": None,
        "problem": None,
    }
    found["depth"] = {key: round(float(value), 6) for key, value in found["depth"].items()}
    try:
        chosen = apply_filters(sources, metadata, settings, log)
        found["kept"] = {
            "samples": len(chosen.samples),
            "taxa": sum(len(part.names) for part in chosen.taxa),
            "rank": chosen.taxa[0].rank,
            "groups": dict(zip(chosen.groups, np.bincount(chosen.group_of).tolist(), strict=True)),
        }
        checked(prepared_from(chosen, sources, metadata, settings, log), settings)
    except InputError as error:
        found["problem"] = str(error)
    reasons = Counter((row["what"], row["reason"]) for row in log.dropped)
    found["dropped"] = [{"what": w, "reason": r, "number": n} for (w, r), n in reasons.items()]
    return found | {"notices": log.notices}


def render(found: dict[str, Any]) -> str:
    depth = " / ".join(f"{value:,.10g}" for value in found["depth"].values())
    lines = [
        ("File", found["file"]),
        ("Format", f"{found['format']}, {found['orientation'].replace('-', ' ')}"),
        ("Samples", f"{found['samples']:,}"),
        ("Features", f"{found['features']:,}"),
        ("Values", f"{found['kind']}, {found['total']:,} in total"),
        ("Depth", f"{depth} (min / median / max)"),
        ("Ranks", ", ".join(found["ranks"]) or "no taxonomy"),
    ]
    for column, sizes in found["group_columns"].items():
        lines.append(("Groups", f"{column}: " + ", ".join(f"{k} ({n})" for k, n in sizes.items())))
    for side in ("table", "sheet"):
        if ids := found[f"only_in_{side}"]:
            lines.append(("Unmatched", f"only in the {side}: {listing(ids, 10)}"))
    for row in found["dropped"]:
        many = "taxa" if row["what"] == "taxon" else None
        lines.append(
            ("Would drop", f"{counted(row['number'], row['what'], many)}: {row['reason']}")
        )
    if kept := found["kept"]:
        text = f"{kept['samples']:,} samples and {kept['taxa']:,} taxa (rank: {kept['rank']})"
        lines.append(("Would keep", text))
    for notice in found["notices"]:
        lines.append(("Note" if notice["level"] == "info" else "Warning", notice["text"]))
    if found["problem"]:
        lines += [("Would stop", line) for line in found["problem"].splitlines()]
    titles = ["", *(title for title, _ in lines)]
    return "\n".join(
        f"{'' if title == above else title:<12}{_printable(text)}"
        for (title, text), above in zip(lines, titles, strict=False)
    )


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def _group_columns(source: Source, metadata: Metadata) -> dict[str, dict[str, int]]:
    """The columns that split the samples into a few groups, two or more of them large enough."""
    candidates = {}
    for column in metadata.columns:
        labels = metadata.labels(column, list(source.columns), Log())
        sizes = Counter(label for label in labels.values() if label)
        least = MIN_GROUP if len(labels) >= 2 * MIN_GROUP else 2
        if len(sizes) <= _MOST_GROUPS and sum(size >= least for size in sizes.values()) >= 2:
            candidates[column] = dict(sorted(sizes.items()))
    return candidates
