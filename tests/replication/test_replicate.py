import numpy as np
import pandas as pd
import pytest
from report.drawn import clashes, styled
from toy_studies import network_of

import hubnet
from hubnet._errors import InputError
from hubnet.prepare.matching import match_taxa
from hubnet.replication.overlap import against_chance, overlap
from hubnet.replication.report.figure import drawing

TAXA = [f"Genus{first}{second}" for first in "abcde" for second in "abcdefgh"]


def cohort(seed, taxa=TAXA, name="<b>gut</b>"):
    """Taxon 0 drives taxa 1 to 20, and taxa 22 to 29 form a chain."""
    rng = np.random.default_rng(seed)
    logs = rng.normal(size=(150, len(taxa)))
    logs[:, 1:21] = 0.7 * (logs[:, 1:21] + logs[:, :1] * np.resize([1, -1], 20))
    for taxon in range(23, 30):
        logs[:, taxon] = 0.7 * (logs[:, taxon] + logs[:, taxon - 1])
    ids = [f"c{seed}s{sample}" for sample in range(150)]
    counts = pd.DataFrame(rng.poisson(np.exp(5 + logs)), ids, taxa)
    sheet = pd.DataFrame({"site": name}, ids)
    return hubnet.analyse(counts, sheet, group="site", cores=1, bootstrap={"replicates": 10})


@pytest.fixture(scope="module")
def first():
    return cohort(1)


@pytest.fixture(scope="module")
def found(first):
    return hubnet.replicate(first, cohort(2, [*TAXA[:-1], "Novel"]))


def test_a_second_cohort_of_the_same_network_replicates(found):
    (row,) = found.tables["replication"].itertuples()
    assert (row.taxa, row.p_value) == (39, 0.001)
    assert row.replicated == found.tables["edges"].replicated.sum() >= 24
    assert row.hubs == row.hubs_again == 1
    assert found.tables["hubs"][["taxon", "rank_b"]].values.tolist() == [["Genusaa", 1]]
    assert row.modules_again >= 1
    assert row.modules_p < 0.01
    assert "Only in A: Genuseh. Only in B: Novel." in repr(found)


def test_a_cohort_with_its_names_shuffled_does_not(first):
    shuffled = cohort(2, list(np.random.default_rng(0).permutation(TAXA)))
    (row,) = hubnet.replicate(first, shuffled).tables["replication"].itertuples()
    assert row.replicated <= 2
    assert min(row.p_value, row.modules_p) > 0.05
    assert row.hubs_again == row.modules_again == 0


def test_a_study_is_no_replication_of_itself(first):
    assert "share 150 sample ids" in repr(hubnet.replicate(first, first))


def test_the_files_keep_names_as_text_and_spare_the_users_own(found, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    found.write(tmp_path / "out")
    assert "<b>" not in (tmp_path / "out/replication.html").read_text()
    written = pd.read_csv(tmp_path / "out/replication.tsv", sep="\t")
    assert written.replicated.tolist() == found.tables["replication"].replicated.tolist()
    (tmp_path / "edges.tsv").write_text("mine")
    with pytest.raises(InputError, match="not hubnet's"):
        found.write(tmp_path)
    with styled():
        assert clashes(drawing(found.tables["replication"]).figure) == []


def test_sharing_a_hub_is_no_sign_of_sharing_its_edges():
    """Both join node 0 to everything, as its degree alone demands."""
    star = network_of(12, [(0, node) for node in range(1, 12)])
    counts = overlap(star, star, np.zeros(12, int), np.random.default_rng(0)).replicated
    assert (counts[0], *against_chance(counts)) == (11, 11, 1)


def test_chance_is_exact_for_a_matching_and_signs_must_agree():
    pairs = [(node, node + 1) for node in range(0, 10, 2)]
    ours, flipped = network_of(10, pairs), network_of(10, pairs, [-0.5] * 5)
    modules, rng = np.zeros(10, int), np.random.default_rng(0)
    expected, _ = against_chance(overlap(ours, ours, modules, rng).replicated)
    assert expected == pytest.approx(5 / 9, abs=0.08)  # each node has 9 possible partners
    assert not overlap(ours, flipped, modules, rng).replicated.any()


def taxa(*rows, ranks=("phylum", "family", "genus")):
    return pd.DataFrame([row.split(",") for row in rows], columns=["taxon", *ranks])


def test_taxa_match_by_lineage_and_never_by_a_serial_number_alone():
    ours = taxa("OTU1,Firmicutes,F,Dorea", "OTU2,P,G,Rothia", "OTU3,P,H,", "OTU4,P,K,Twin")
    theirs = taxa(
        *("OTU2,Bacillota,F,Dorea", "OTU1,P,G,Rothia", "OTU3,P,J,", "x,P,K,Twin", "y,P,K,Twin")
    )
    assert match_taxa(ours, theirs).fillna("").values.tolist()[:4] == [
        ["OTU1", "OTU2", "lowest rank", ""],
        ["OTU2", "OTU1", "lineage", ""],
        ["OTU3", "", "", "not a node of the other study"],
        ["OTU4", "", "", "several taxa could be meant"],
    ]


def test_studies_of_different_ranks_or_without_shared_taxa_are_refused(first):
    with pytest.raises(InputError, match="rank: family"):
        match_taxa(taxa("a,P,F,G"), taxa("a,P,F", ranks=("phylum", "family")))
    with pytest.raises(InputError, match="share 0 taxa"):
        hubnet.replicate(first, cohort(2, [f"Not{name}" for name in TAXA]))
