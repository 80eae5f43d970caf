"""A step reads no setting that its fingerprint leaves out: a change of it would rerun nothing."""

import sys
from collections import defaultdict
from dataclasses import fields, replace

import numpy as np
import pandas as pd
import pytest
from toy_studies import chain_counts

from hubnet.analyses import STAGES
from hubnet.analysis import prepare
from hubnet.config.defaults import resolve
from hubnet.config.schema import merge
from hubnet.config.section import Section
from hubnet.prepare.study import Study
from hubnet.resample.fitting import fit_groups
from hubnet.scheduling.fingerprints import _OWNED, Fingerprints
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.stage import Inputs, replicates_of

EVERYTHING = {
    "group": "status",
    "design": {"variables": ["ph"], "gradient": "ph"},
    "model": {"also": ["glasso"]},
    "bootstrap": {"replicates": 2},
    "permutation": {"replicates": 3},
    "evidence": {"chains": 2},
    "sample_size": {"draws": 1},
    "sensitivity": {"analyses": {"again": {"seed": 2}}},
}
DESIGNS = [
    {"design": {"subject": "mouse", "time": "day", "load": "cells"}},
    {"design": {"cohort": "site"}, "permutation": {"network": "stable"}, "defaults": 1},
]
# These pass every field on, and use none.
COPYING = {"as_config", "replace", "_replace", "one_cohort"}


@pytest.fixture
def files(tmp_path):
    rng, number = np.random.default_rng(0), np.arange(120)
    ids = pd.Index([f"s{sample:03}" for sample in number], name="sample")
    counts = pd.DataFrame(chain_counts(120, 8).astype(int), ids, list("ABCDEFGH"))
    counts.T.rename_axis("id").to_csv(tmp_path / "counts.csv")
    columns = {
        "status": np.where(number < 60, "ill", "well"),
        "site": np.where(number % 2, "north", "south"),
        "mouse": [f"m{sample // 6}" for sample in number],
        "day": number % 6,
        "ph": rng.uniform(5, 8, 120).round(2),
        "cells": rng.lognormal(20, 0.5, 120).round(),
    }
    pd.DataFrame(columns, ids).to_csv(tmp_path / "sheet.csv")
    return {"counts": str(tmp_path / "counts.csv"), "metadata": str(tmp_path / "sheet.csv")}


def keys_read(settings, monkeypatch):
    """The settings that each step reads, itself or as the study's gradient and time."""
    prepared, read, step = prepare(settings), defaultdict(set), [None]
    sections = {type(getattr(settings, key.name)): key.name for key in fields(settings)}

    def noting(self, name):
        if sys._getframe(1).f_code.co_qualname.partition(".<")[0].split(".")[-1] not in COPYING:
            read[step[0]].add(f"{(sections | {Study: 'design'}).get(type(self))}.{name}")
        return object.__getattribute__(self, name)

    def watched(part, function, collect=lambda result: result):
        def run(*arguments):
            earlier, step[0] = step[0], part
            result = collect(function(*arguments))
            step[0] = earlier
            return result

        return run

    drawn = {r: replace(r, draw=watched(r.rule, r.draw, list)) for r in replicates_of(STAGES)}
    stages = [
        replace(s, tables=watched(s.folder, s.tables), replicates=[drawn[r] for r in s.replicates])
        for s in STAGES
    ]
    with monkeypatch.context() as patch:
        for kind in (Section, Study):
            patch.setattr(kind, "__getattribute__", noting)
        fits = watched("fit", fit_groups)(prepared.study, settings)
        run_stages(stages, Inputs(prepared.study, fits, settings, prepared.further), Pool())
    return {part: keys & _OWNED for part, keys in read.items() if part}


def test_every_step_declares_the_settings_that_it_reads(files, monkeypatch):
    seen = set()
    for design in DESIGNS:
        settings = resolve(merge(EVERYTHING | files, design))
        fingerprints, read = Fingerprints.of(settings), keys_read(settings, monkeypatch)
        undeclared = {part: keys - fingerprints._used(part) for part, keys in read.items()}
        assert {part: keys for part, keys in undeclared.items() if keys} == {}
        assert {"bootstrap.threshold", "hubs.rule"} <= read["networks"]
        seen |= read.keys()
    # An analysis that is off in every design above would go unchecked.
    assert seen == {"fit", *(s.folder for s in STAGES), *(r.rule for r in replicates_of(STAGES))}


@pytest.mark.parametrize("key", ["gradient", "time"])
def test_a_column_that_brings_in_another_worksheet_reruns_everything(files, tmp_path, key):
    sheet, book = pd.read_csv(files["metadata"]), tmp_path / "sheet.xlsx"
    with pd.ExcelWriter(book) as writer:
        sheet[["sample", "status"]].to_excel(writer, sheet_name="samples", index=False)
        sheet[["sample", "ph"]].to_excel(writer, sheet_name="sample chemistry", index=False)
    typed = files | {"metadata": str(book), "group": "status"}
    before, after = resolve(typed), resolve(typed | {"design": {key: "ph"}})
    assert "ph" in prepare(after).study.sheet.keys() - prepare(before).study.sheet.keys()
    for part in ("fit", "environment", "checks"):
        assert Fingerprints.of(before)[part] != Fingerprints.of(after)[part]
