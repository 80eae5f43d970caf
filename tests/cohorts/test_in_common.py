"""common/edges.tsv."""

import numpy as np
from toy_studies import chain_counts, study_of

from hubnet.analyses.evidence.associations import associations
from hubnet.analyses.in_common.stage import STAGE
from hubnet.analyses.in_common.tables import all_groups, common_tables
from hubnet.config.defaults import resolve
from hubnet.stages.size import Size
from hubnet.stages.stage import running

SETTINGS = resolve({"group": "arm"})
CHAIN = [["t00", "t01"], ["t01", "t02"], ["t02", "t03"], ["t03", "t04"]]


def edges(counts, chains=0, **changes):
    study = study_of(counts, np.arange(len(counts)) % 2, **changes)
    return common_tables(study, chains, SETTINGS)["common/edges"].set_index(["source", "target"])


def test_the_shared_chain_is_found_and_the_groups_means_make_no_edge():
    counts = chain_counts(46, taxa=40)
    counts[::2, 10:14] *= 30
    found = edges(counts, chains=2)
    assert [list(pair) for pair in found.index[found.probable]] == CHAIN
    assert (found.same_sign[found.probable] == 2).all()
    assert not found.query("source >= 't10' and target <= 't13'").size


def test_taxa_that_a_group_lacks_are_not_associated_by_that():
    counts = chain_counts(60, taxa=60)
    counts[::2, 0] = counts[::2, 30:] = 0
    found = edges(counts)
    assert found.groups["t00", "t01"] == 1
    assert not found.query("source >= 't30' and q_value <= 0.05").size
    assert found.probability.isna().all()


def test_a_subjects_second_sample_does_not_count_as_another_subject():
    counts = chain_counts(60, taxa=30).repeat(2, axis=0)
    errors = [
        np.median(associations(all_groups(study, SETTINGS)).error)
        for subject in (np.arange(120), np.arange(120) // 2)
        for study in [study_of(counts, np.arange(120) % 2, subject=subject)]
    ]
    assert errors[0] < 0.1 < 0.12 < errors[1]
    paired = edges(counts, chains=2, subject=np.arange(120) // 2)
    assert paired.probable.sum() <= len(CHAIN) + 1


def test_one_group_has_nothing_in_common():
    sizes = [Size.of(study_of(chain_counts(20), np.arange(20) % g), SETTINGS) for g in (1, 2)]
    assert [running([STAGE], SETTINGS, size) for size in sizes] == [[], [STAGE]]
