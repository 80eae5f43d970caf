"""Files that the upstream tools wrote, against shapes and totals counted independently."""

import numpy as np
import pytest
import support
from inputs import lab

from hubnet.config.defaults import resolve
from hubnet.inspection import inspect

BAXTER = "mothur/Baxter_FITs_Microbiome_2016_"
SHAPES = {
    "biom_json/min_sparse_otu_table.biom": (6, 5, 27),
    "biom_json/rich_sparse_otu_table.biom": (6, 5, 27),
    "biom_json/rich_dense_otu_table.biom": (6, 5, 27),
    "biom_hdf5/min_sparse_otu_table_hdf5.biom": (6, 5, 27),
    "biom_hdf5/rich_sparse_otu_table_hdf5.biom": (6, 5, 27),
    "biom_hdf5/238_otu_table.biom": (89, 7396, 85282),
    "biom_tsv/otu_table_raw.txt": (200, 299, 464206),
    "biom_tsv/otu_tax_table.txt": (12, 99, 170226),
    "qiime1/GP_otu_table_rand_short.txt.gz": (28, 500, 1397640),
    "qiime2/table.qza": (34, 770, 153884),
    BAXTER + "fit.final.tx.1.subsample.shared": (808, 492, 3134232),
    "mothur/esophagus.fn.shared.gz": (3, 87, 677),
    "mothur/mothur_example.shared": (100, 100, 48953),
    "metaphlan2/merged_abundance_table.txt": (6, 29, 600),
    "metaphlan3/merged_abundance_table.txt": (6, 16, 600),
    "metaphlan3/metaphlan_test.txt": (20, 917, 2000),
    "metaphlan4/merged_abundance_table.txt": (6, 16, 600),
    "dada2_csv/seqtab_nochim.csv": (30, 4598, 4049781),
    "dada2_csv/asv_table.csv": (30, 4598, 4049781),
    "dada2_rds/seqtab.nochim.rds": (20, 232, 124237),
    "ampliseq/ASV_table.tsv": (34, 772, 153874),
    "ampliseq/feature-table.tsv": (34, 740, 151547),
    "bracken/bracken.tsv": (36, 6340, 425422),
    "kraken2_mpa/example_kraken2_merge.txt": (16, 4015, 14017154),
    "microbiomeanalyst/zOTU_table.txt": (56, 3241, 11146869),
    "phyloseq/GlobalPatterns.RData": (26, 19216, 28216678),
    "phyloseq/dietswap.rda": (222, 130, 2949085),
    "phyloseq/ecc_saliva.rda": (161, 280, 3905720),
    "phyloseq/qiime2_phyloseq.rds": (4, 40, 2800),
    "xlsx/CARBOM data.xlsx": (55, 287, 2944506),
}
# The table, its sample sheet and taxonomy, a column, and that column's group sizes.
STUDIES = [
    ("biom_tsv/otu_table_raw.txt", "biom_tsv/sample_info.csv", None, "Saline", [80, 120]),
    (
        "qiime2/table.qza",
        "qiime2/sample-metadata.tsv",
        "qiime2/taxonomy.qza",
        "body-site",
        [8, 8, 9, 9],
    ),
    (
        BAXTER + "fit.final.tx.1.subsample.shared",
        BAXTER + "mapping.csv",
        BAXTER + "fit.final.tx.1.cons.taxonomy",
        "type",
        [404, 404],
    ),
    (
        "mothur/mothur_example.shared",
        "mothur/mothur_example.design",
        "mothur/mothur_example.cons.taxonomy",
        "drug",
        [47, 53],
    ),
    ("metaphlan3/metaphlan_test.txt", "metaphlan3/sample_test.txt", None, "group", [10, 10]),
    (
        "dada2_csv/asv_table.csv",
        "dada2_csv/sample_data.csv",
        "dada2_csv/tax_table.csv",
        "Characteristics..Sample.Category",
        [14, 16],
    ),
    (
        "dada2_rds/seqtab.nochim.rds",
        "dada2_rds/mouse.time.dada2.txt",
        "dada2_rds/taxa_tab.rds",
        "time",
        [9, 10],
    ),
    (
        "ampliseq/ASV_table.tsv",
        "ampliseq/metadata.tsv",
        "ampliseq/ASV_tax.silva_138_2.tsv",
        "body_site",
        [8, 8, 9, 9],
    ),
    ("bracken/bracken.tsv", "bracken/mdata.csv", None, "Type", [18, 18]),
    (
        "microbiomeanalyst/zOTU_table.txt",
        "microbiomeanalyst/mapping_Nat.Com.txt",
        "microbiomeanalyst/sintax_taxaEt.txt",
        "temperature",
        [19, 37],
    ),
    ("phyloseq/dietswap.rda", None, None, "nationality", [99, 123]),
    ("xlsx/CARBOM data.xlsx", None, None, "fraction", [27, 28]),
]


def inspected(*files, **typed):
    roles = zip(("counts", "metadata", "taxonomy"), files, strict=False)
    paths = {role: str(support.shared("formats", name)) for role, name in roles if name}
    return inspect(resolve(paths | typed))


@pytest.mark.parametrize("name", SHAPES)
def test_shape_and_total(name):
    found = inspected(name)
    shape = found["samples"], found["features"], found["total"]
    assert shape == pytest.approx(SHAPES[name], abs=0.001)


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study[0])
def test_groups_and_ranks(study):
    *files, column, sizes = study
    found = inspected(*files, group=column, filter={"min_depth": 0})
    assert sorted(found["kept"]["groups"].values()) == sizes
    assert found["group_columns"][column] == found["kept"]["groups"]
    assert "genus" in found["ranks"] or found["format"] == "Bracken"


def test_kraken_genera_are_the_files_own_and_not_the_sum_of_species():
    found = inspected("kraken2_mpa/example_kraken2_merge.txt", rank="genus")
    assert (found["features"], found["total"]) == (1181, 16607721)


def test_a_phyloseq_object_gives_the_same_study_as_its_text_export(tmp_path):
    folder = support.shared("studies", "saliva_caries")
    texts = {role: folder / f"{role}.tsv" for role in ("counts", "metadata", "taxonomy")}
    expected = lab.prepared(tmp_path, group="CaseStatus", **texts).study
    rda = support.shared("formats", "phyloseq", "ecc_saliva.rda")
    found = lab.prepared(tmp_path, group="CaseStatus", counts=rda, metadata=None).study
    assert (found.samples, found.taxonomy) == (expected.samples, expected.taxonomy)
    np.testing.assert_array_equal(found.values, expected.values)
    np.testing.assert_array_equal(found.group_of, expected.group_of)
