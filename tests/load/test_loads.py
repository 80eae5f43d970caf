"""design.load, and tables that were already scaled to cells."""

import numpy as np
import pandas as pd
import pytest
from inputs.lab import COUNTS, SAMPLES, prepared, settings, sheet, table
from support import shared

from hubnet._errors import InputError
from hubnet.analyses.compare.matching import match_groups
from hubnet.analyses.compare.rewiring import tested_ratios as values_to_compare
from hubnet.analyses.evidence.associations import associations
from hubnet.analyses.subjects.between import between_subjects
from hubnet.analysis import prepare
from hubnet.config.defaults import resolve
from hubnet.prepare.tables import read_study
from hubnet.resample.observations import observe_samples
from hubnet.simulate.calibration.designs import Drawn, Source
from hubnet.simulate.calibration.trial import Row, trial_of
from hubnet.stages.unused import unused_settings
from hubnet.tables.frames import Tables

LOADS = [f"{value:g}" for value in np.geomspace(1e8, 1e10, 12)]
TAXA, TOGETHER = 20, 14


def community(folder, error=0.0, samples=200, shares=False, replicates=1, groups=1, **typed):
    """Most taxa rise together, with a correlation of 0.5. Returns the study and its true logs."""
    rng = np.random.default_rng(1)
    logs = rng.normal(scale=0.5, size=(samples, TAXA))
    logs[:, :TOGETHER] += rng.normal(scale=0.5, size=(samples, 1))
    cells, group = 1e9 * np.exp(logs), np.arange(samples) % groups
    totals = cells.sum(axis=1)
    counts = rng.multinomial(rng.integers(5000, 50_000, samples), cells / totals[:, None])
    names = [f"s{number:03}" for number in range(samples)]
    loads = totals * 10.0**group * rng.lognormal(0, error, (replicates, samples))
    found = prepared(
        folder,
        counts=table(
            counts.T / (counts.sum(axis=1) if shares else 1),
            [f"t{t:02}" for t in range(TAXA)],
            names,
        ),
        metadata=sheet(names, group=group, **{f"cells{i}": own for i, own in enumerate(loads)}),
        **typed,
    )
    return found, logs


def correlations(study, **typed):
    """The mean within the block, and among the other taxa."""
    matrix = associations(observe_samples(study, 0, resolve(typed))).correlation
    blocks = matrix[:TOGETHER, :TOGETHER], matrix[TOGETHER:, TOGETHER:]
    return [block[np.triu_indices(len(block), 1)].mean() for block in blocks]


@pytest.mark.parametrize(
    ("shares", "zeros"), [(False, "scores"), (True, "scores"), (False, "pseudocount")]
)
def test_loads_show_what_shares_cannot(tmp_path, shares, zeros):
    transform = {"zeros": zeros}
    found, _ = community(tmp_path, shares=shares, design={"load": "cells0"}, transform=transform)
    assert correlations(found.study, transform=transform) == pytest.approx([0.5, 0], abs=0.06)
    assert "taken as exact" in found.warnings
    assert "cells0" not in found.study.sheet
    assert correlations(community(tmp_path)[0].study)[0] < 0.1


def test_the_transformed_table_holds_cells(tmp_path):
    found, logs = community(tmp_path, design={"load": "cells0"})
    table = Tables(found.files)["preparation/transformed"].iloc[:, 1:].to_numpy().T
    assert np.median(np.abs(table - logs - np.log(1e9))) < 0.05


def test_a_stated_or_replicated_error_is_taken_out(tmp_path):
    ignored, _ = community(tmp_path, 0.3, design={"load": "cells0"})
    assert correlations(ignored.study)[1] > 0.15
    stated, _ = community(tmp_path, 0.3, design={"load": "cells0", "load_error": 0.3})
    assert correlations(stated.study) == pytest.approx([0.5, 0], abs=0.08)
    repeated, _ = community(tmp_path, 0.42, replicates=2, design={"load": ["cells0", "cells1"]})
    assert repeated.study.load.error == pytest.approx(0.42 / 2**0.5, rel=0.1)
    assert correlations(repeated.study) == pytest.approx([0.5, 0], abs=0.08)


def test_the_error_gives_unrelated_taxa_no_pairs_within_or_between_subjects():
    def unrelated(source):
        rng, subject = source.rng, np.repeat(np.arange(80), 2)
        logs = rng.normal(0, 0.5, (160, 30)) + rng.normal(0, 0.5, (80, 30))[subject]
        loads = 1e9 * source.cells(logs) * rng.lognormal(0, 0.385, 160)
        columns = {"subject": subject, "load": loads}
        return Drawn(source.counts(logs, depth=5), 0 * subject, None, columns)

    design = {"subject": "subject", "load": "load", "load_error": 0.4}
    row, rates = Row("time", unrelated, None, {"design": design}), []
    for seed in range(5):
        trial = trial_of(row, Source(np.random.default_rng(seed), 30, np.zeros((0, 30))))
        samples = observe_samples(trial.study, 0, trial.settings)
        within = associations(samples)
        levels = within, between_subjects(samples, within)
        rates.append([np.mean(level.p_values < 0.05) for level in levels])
    assert (np.mean(rates, axis=0) < 0.06).all()


def test_an_error_beyond_all_common_variation_is_doubted(tmp_path):
    found, _ = community(tmp_path, design={"load": "cells0", "load_error": 1})
    assert "Check design.load_error" in found.warnings


def test_groups_are_compared_in_cells_but_not_by_their_loads(tmp_path):
    found, logs = community(tmp_path, groups=2, design={"load": "cells0"})
    matched = match_groups(found.study, (0, 1), resolve({}))
    values = values_to_compare(matched.study, np.ones(len(logs), bool), matched.testable)
    assert np.corrcoef(values.mean(axis=1), logs.mean(axis=1))[0, 1] > 0.95


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        (["0", *LOADS[1:]], "1 load is zero or negative, in 'S-01'"),
        (["-1.5", *LOADS[1:]], "Are these logarithms"),
        (["1,200,000", *LOADS[1:]], "sample 'S-01' has '1,200,000'"),
        (["<LOD", *LOADS[1:]], "plain numbers"),
        (np.linspace(9, 11.5, 12), "look like logarithms"),
        (np.linspace(18, 26, 12), "qPCR cycles"),
        (["1e9"] * 12, "every sample has 1e"),
        (["NA"] * 12, "no sample has a value"),
    ],
)
def test_bad_loads_are_refused(tmp_path, loads, message):
    with pytest.raises(InputError, match=message):
        prepared(tmp_path, metadata=sheet(cells=loads), design={"load": "cells"})


@pytest.mark.parametrize("header", ["log10_cells", "logCFU", "cellsLog10"])
def test_a_header_gives_logs_away(tmp_path, header):
    loads = np.linspace(0.5, 11, 12)
    assert prepared(tmp_path, metadata=sheet(cells=loads), design={"load": "cells"}).study.load
    with pytest.raises(InputError, match="logarithms"):
        prepared(tmp_path, metadata=sheet(**{header: loads}), design={"load": header})


def test_cycles_that_were_turned_into_loads_may_keep_their_header(tmp_path):
    loads = 2 ** -np.linspace(18, 26, 12)
    assert prepared(tmp_path, metadata=sheet(Ct=loads), design={"load": "Ct"}).study.load


def test_a_sample_needs_one_of_its_replicates(tmp_path):
    metadata = sheet(a=["", "NA", *LOADS[2:]], b=["", *LOADS[1:]])
    found = prepared(tmp_path, metadata=metadata, design={"load": ["a", "b"]})
    assert found.dropped == {SAMPLES[0]: "no load (design.load)"}
    assert np.exp(found.study.load.measured) == pytest.approx(np.array(LOADS[1:], float))


def test_keys_without_effect_are_not_passed_over(tmp_path):
    typed = {"design": {"load_error": 0.1}}
    assert "no effect without `design.load`" in unused_settings(typed, [resolve(typed)])[0]
    peer = {"design": {"load": "cells"}, "model": {"method": "sparcc"}}
    with pytest.raises(InputError, match="makes its own log-ratios"):
        prepare(settings(tmp_path, metadata=sheet(cells=LOADS), **peer))


@pytest.mark.parametrize(
    ("typed", "kind"),
    [({}, "relative"), ({"defaults": 2}, "counts"), ({"input": {"kind": "counts"}}, "counts")],
)
def test_reads_scaled_to_cells_are_recognised(tmp_path, typed, kind):
    found = prepared(tmp_path, counts=table(COUNTS * np.arange(1, 13) * 1000), **typed)
    assert found.study.kinds == [kind]
    assert "looks scaled to cells" in found.warnings


def test_deep_reads_are_not_taken_for_cells(tmp_path):
    deep = COUNTS * 10_000
    deep[0] = 3
    assert prepared(tmp_path, counts=table(deep)).study.kinds == ["counts"]


def test_a_real_table_of_cells_gives_its_cells_back():
    folder = shared("truths", "qmp")
    files = {"counts": str(folder / "counts.tsv.gz"), "metadata": str(folder / "metadata.tsv")}
    settings = resolve(files | {"design": {"load": "total_cells"}})
    study = read_study(settings).study
    assert study.kinds == ["relative"]
    common = (study.abundances > 0).all(axis=0)
    scores = pd.DataFrame(observe_samples(study, 0, settings).values[:, common])
    assert (
        scores.corrwith(pd.DataFrame(study.abundances[:, common]), method="spearman").min() > 0.98
    )
