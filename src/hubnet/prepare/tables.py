"""From the user's files to a prepared study, with the tables of preparation/."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import median
from typing import Any

from hubnet._files import json_bytes
from hubnet.config.sections import Settings
from hubnet.io.log import Log
from hubnet.prepare.build import Selection, apply_filters, build
from hubnet.prepare.cohort_files import load_cohorts
from hubnet.prepare.cohorts import blank_where_unmeasured
from hubnet.prepare.load import load
from hubnet.prepare.loads import in_cells
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.negatives import control_table
from hubnet.prepare.source import Source
from hubnet.prepare.study import Study, within_subject
from hubnet.tables.frames import Row, as_files, frame, matrix_frame
from hubnet.tables.names import PREPARATION, folder_names


@dataclass(frozen=True)
class Prepared:
    study: Study
    files: dict[str, bytes]  # of preparation/
    warnings: list[str]
    further: Mapping[str, Any] = field(default_factory=dict)  # what analyses read for themselves


def read_study(settings: Settings, in_memory: Mapping[str, bytes] | None = None) -> Prepared:
    """Read, filter and transform, whether or not the model suits the data."""
    log = Log()
    if settings.cohorts:
        sources, metadata, matches = load_cohorts(settings, log, in_memory)
    else:
        (sources, metadata), matches = load(settings, log, in_memory), []
    chosen = apply_filters(sources, metadata, settings, log)
    return prepared_from(chosen, sources, metadata, settings, log, matches)


def prepared_from(
    chosen: Selection,
    sources: list[Source],
    metadata: Metadata,
    settings: Settings,
    log: Log,
    matches: Sequence[Row] = (),
) -> Prepared:
    study = build(chosen, sources, metadata, settings, log)
    controls = control_table(study, chosen.taxa, sources, metadata, settings, log)
    study = replace(study, commoner_in_controls=list(controls.taxon[controls.commoner]))
    frames = {
        "preparation/negative_controls": controls,
        "preparation/samples": frame(_sample_rows(study, chosen)),
        "preparation/taxa": frame(_taxon_rows(study, [source.name for source in sources])),
        "preparation/matched_taxa": frame(matches),
        "preparation/dropped": frame(log.dropped),
        "preparation/filtered": matrix_frame(study.abundances.T, study.taxa, study.samples),
        "preparation/transformed": matrix_frame(
            in_cells(blank_where_unmeasured(study), study).T, study.taxa, study.samples
        ),
    }
    summary = {
        "inputs": [source.description() for source in sources],
        "rank": chosen.taxa[0].rank,
        "ranks": list(study.taxonomy),
        "samples": len(study.samples),
        "taxa": len(study.taxa),
        "groups": _group_rows(study),
        "within_subject": within_subject(study),
        "notices": log.notices,
    }
    warnings = [notice["text"] for notice in log.notices if notice["level"] == "warning"]
    return Prepared(study, as_files(frames) | {PREPARATION: json_bytes(summary)}, warnings)


def _sample_rows(study: Study, chosen: Selection) -> list[Row]:
    return [
        {
            "sample": sample,
            "group": study.groups[group],
            "depth": int(depth) if depth.is_integer() else depth,
            "subject": chosen.subject_of.get(sample),
            "stratum": chosen.stratum_of.get(sample),
            "cohort": chosen.cohort_of.get(sample),
        }
        for sample, group, depth in zip(
            study.samples, study.group_of, study.depth[:, 0], strict=True
        )
    ]


def _taxon_rows(study: Study, tables: list[str]) -> list[Row]:
    return [
        {"taxon": taxon, "label": study.labels[i], "table": tables[study.table_of[i]]}
        | {rank: names[i] for rank, names in study.taxonomy.items()}
        for i, taxon in enumerate(study.taxa)
    ]


def _group_rows(study: Study) -> list[Row]:
    rows = []
    for index, folder in enumerate(folder_names(study.groups)):
        members = study.group_of == index
        depths = study.depth[members, 0]
        rows.append(
            {
                "name": study.groups[index],
                "folder": folder,
                "samples": len(depths),
                "subjects": len(set(study.subject[members])),
                "median_depth": median(depths) if study.kinds[0] == "counts" else None,
            }
        )
    return rows
