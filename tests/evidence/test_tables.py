from dataclasses import replace

import numpy as np
import pytest
from toy_studies import chain_counts, study_of

from hubnet.analyses.evidence.posterior import probable
from hubnet.analyses.evidence.stage import MOST_TAXA, STAGE, chain_count
from hubnet.analyses.networks.stage import STAGE as NETWORKS
from hubnet.config.defaults import resolve
from hubnet.prepare.variables import Variable
from hubnet.resample.fitting import fit_groups
from hubnet.stages.run import Pool, run_stages
from hubnet.stages.size import Size
from hubnet.stages.stage import Inputs
from hubnet.tables.frames import Tables

CHAIN = {("t00", "t01"), ("t01", "t02"), ("t02", "t03"), ("t03", "t04")}


def files_of(study, batch=1000, design=(), **evidence):
    typed = {"bootstrap": {"replicates": 10}, "design": dict(design), "evidence": evidence}
    settings = resolve(typed)
    inputs = Inputs(study, fit_groups(study, settings), settings)
    return run_stages([NETWORKS, STAGE], inputs, Pool(batch=batch))


def chained(samples=80, **changes):
    return study_of(chain_counts(samples, 20), [0] * samples, **changes)


def named(pairs):
    return set(zip(pairs["source"], pairs["target"], strict=True))


def test_an_indirect_pair_is_associated_but_not_probable():
    tables = Tables(files_of(chained()))
    pairs, summary = tables["evidence/pairs"], tables["evidence/summary"].iloc[0]
    assert named(pairs[pairs["probability"] > 0.95]) == CHAIN <= named(pairs[pairs["probable"]])
    indirect = pairs.set_index(["source", "target"]).loc["t01", "t03"]
    assert indirect["q_value"] < 0.01
    assert indirect["probability"] < 0.3
    unclosed = np.corrcoef(np.log(chain_counts(80, 20)).T)[1, 3]
    assert indirect["correlation_low"] < unclosed < indirect["correlation_high"]
    assert named(tables["networks/A/edges"]) <= named(pairs)
    assert summary["stable_edges"] == tables["networks/summary"]["stable_edges"][0]
    assert summary["expected_false"] < 0.5
    assert set(tables["evidence/taxa"]["taxon"][:3]) == {"t01", "t02", "t03"}


def test_batches_change_no_byte():
    assert files_of(chained(30), batch=1) == files_of(chained(30))


def test_without_probabilities_the_rest_stays():
    tables = Tables(files_of(chained(), probabilities=False))
    pairs = tables["evidence/pairs"]
    assert named(pairs[pairs["q_value"] < 0.001]) >= CHAIN
    assert pairs[["probability", "probable"]].isna().all(axis=None)
    assert tables["evidence/summary"]["expected_false"].isna().all()
    assert tables["evidence/taxa"]["rank"].notna().all()


@pytest.mark.parametrize(("asked", "on"), [("auto", False), (True, True)])
def test_auto_leaves_a_large_table_out(asked, on):
    settings = resolve({"evidence": {"probabilities": asked}})
    assert bool(chain_count(Size(50, ["A"], np.ones((1, MOST_TAXA + 1), bool), settings))) == on


def test_absent_and_scarce_taxa_are_marked():
    counts = chain_counts(40, 12)
    counts[2:, 10], counts[6:, 11] = 0, 0
    taxa = Tables(files_of(study_of(counts, [0] * 40)))["evidence/taxa"].set_index("taxon")
    assert list(taxa.index[taxa["rank"].isna()]) == ["t10"]
    assert set(taxa.index[taxa["scarce"]]) == {"t10", "t11"}


@pytest.mark.parametrize("subjects", [0, 1, 2])
def test_drift_in_few_series_is_allowed_for(subjects):
    rng = np.random.default_rng(0)
    logs = rng.standard_normal((200, 30))
    for day in range(1, 200):
        logs[day] = 0.8 * logs[day - 1] + 0.6 * logs[day]
    days, design = rng.permutation(200), {"time": "day"}
    changes = {"time": Variable.read("day", list(map(str, days)))}
    if subjects:
        design["subject"], changes["subject"] = "host", days * subjects // 200
    study = study_of(rng.poisson(np.exp(5 + logs[days])) * 1.0, [0] * 200, **changes)
    timed, untimed = (
        Tables(files_of(own, design=design))["evidence/summary"].iloc[0]
        for own in (study, replace(study, time=None))
    )
    assert max(timed["associations"], timed["probable_edges"]) <= 4
    assert subjects == 2 or min(untimed["associations"], untimed["probable_edges"]) > 20


def test_too_few_samples_give_no_evidence():
    tables = Tables(files_of(study_of(chain_counts(4), [0] * 4)))
    assert tables["evidence/summary"][["probable_edges", "associations"]].sum(axis=None) == 0
    assert tables["evidence/taxa"]["rank"].isna().all()


def test_the_probable_set_is_the_largest_that_keeps_the_share():
    assert probable(np.array([0.75, 1, 0.5, 0.99]), 0.1).tolist() == [True, True, False, True]
    assert probable(np.array([1, 0.82, 0.82]), 0.1).tolist() == [True, False, False]
    assert not probable(np.array([0.8, 0.2]), 0.1).any()
