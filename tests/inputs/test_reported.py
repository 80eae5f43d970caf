"""Small invented files in the layouts that the tools write, each with its known answer."""

import pytest
from inputs import lab
from inputs.lab import FILES

from hubnet._errors import InputError
from hubnet.analysis import prepare
from hubnet.config.defaults import resolve
from hubnet.inspection import inspect, render

PONDS = {"metadata": str(FILES / "ponds.tsv"), "group": "light"}
GROUPS = {"shade": 6, "sun": 6}


def inspected(name, **typed):
    return inspect(resolve({"counts": str(FILES / name)} | typed))


@pytest.mark.parametrize(
    ("name", "typed", "taxa", "total", "told"),
    [
        ("barplot-host-genus/level-6.csv", {}, 6, 18318, "domain, phylum, class"),
        ("barplot-host-genus/level-6.csv", {"group": "light"}, 6, 18318, "domain, phylum, class"),
        ("humann-stratified/table.tsv", PONDS, 4, 25072, "set aside 'UNMAPPED'"),
        ("mpa4-mostly-unclassified/table.tsv", PONDS, 6, 330.42772, "holds percentages"),
        ("taxpasta-biom-ranks/table.biom", PONDS, 6, 18318, "6 taxa (rank: genus)"),
        ("taxpasta-tsv/table.tsv", PONDS, 7, 18623, "set aside 'unclassified'"),
        ("emu-empty-cells/table.tsv", PONDS, 6, 17093.75, "empty cells were read as zeros"),
        ("coverm-two-measures/table.tsv", PONDS, 6, 330.4277, "set input.part"),
        ("coverm-two-measures/table.tsv", PONDS | {"input": {"part": "mean"}}, 6, 18318 / 8, ""),
        ("coverm-two-measures/table_no_unmapped.tsv", PONDS, 6, 12e6, "'TPM' was read"),
        ("ids-humann-suffix/table.tsv", PONDS, 6, 18318, "'pond01_Abundance' to 'pond01'"),
        ("ids-coverm-suffix/table.tsv", PONDS, 6, 1200, "matched 12 sample ids"),
        ("biom-written-by-r/table.biom", PONDS, 6, 18318, ""),
        ("pcl-metadata-rows/table.pcl", {}, 6, 18318, "'age', 'bank', 'light' as sample data"),
        ("microeco-r6/dataset.RData", {}, 6, 18318, "microeco"),
        ("long-table-message/table.tsv", {"input": {"missing": "zero"}}, 6, 18033, "long table"),
    ],
)
def test_the_ponds(name, typed, taxa, total, told):
    found = inspected(name, **typed)
    assert (found["features"], found["samples"]) == (taxa, 12)
    assert found["total"] == pytest.approx(total)
    assert GROUPS in found["group_columns"].values()
    assert told in render(found)


@pytest.mark.parametrize(
    ("name", "taxa", "total"),
    [
        ("mpa4-one-rank/table.tsv", 16, 834.64826),
        ("mothur-phylotype/table.shared", 10, 3293),
        ("mothur-count-table/sparse.count_table", 10, 3293),
        ("mothur-count-table/dense.count_table", 10, 3413),
        ("rdata-with-model/work.RData", 10, 12047),
    ],
)
def test_shape_and_total(name, taxa, total):
    found = inspected(name)
    assert (found["features"], found["samples"], found["total"]) == (taxa, 12, total)


@pytest.mark.parametrize(
    ("name", "others"),
    [
        ("taxpasta-tsv/table.tsv", ["unclassified Oneaceae"]),
        ("taxpasta-tsv/table_named_rows.tsv", ["unclassified Oneaceae"]),
        ("taxpasta-biom-ranks/table.biom", []),
    ],
)
def test_clades_do_not_shift_the_ranks(tmp_path, name, others):
    typed = {"counts": FILES / name, "metadata": FILES / "ponds.tsv", "group": "light"}
    study = lab.prepared(tmp_path, **typed, rank="genus").study
    assert study.taxa == [
        "Alvella",
        "Borrina",
        "Cendrix",
        "Dovella",
        "Elmira",
        "Fenwickia",
        *others,
    ]
    assert [study.taxonomy[rank][0] for rank in ("phylum", "class", "order", "family")] == [
        *("Bacillota", "Oneia", "Oneales", "Oneaceae")
    ]


def test_a_missing_count_in_a_long_table_is_named():
    with pytest.raises(
        InputError, match=r"a long table.*line 60 \('Elmira'\).*'NA'.*input.missing"
    ):
        inspected("long-table-message/table.tsv")


def test_emus_empty_cells_can_be_refused():
    with pytest.raises(InputError, match=r"line 2.*is empty"):
        inspected("emu-empty-cells/table.tsv", input={"missing": "stop"})


@pytest.mark.parametrize(
    ("folder", "names", "group", "sizes"),
    [
        ("insdc-missing-words", ("table.tsv", "samples.tsv"), "light", GROUPS),
        ("r-missing-label", ("table.rds", "samples.rds"), "g", {"1": 6, "2": 6}),
    ],
)
def test_a_missing_label_is_no_group(folder, names, group, sizes):
    found = inspected(f"{folder}/{names[0]}", metadata=str(FILES / folder / names[1]), group=group)
    assert found["kept"]["groups"] == sizes


def test_data_frames_are_not_joined_by_their_row_numbers():
    told = render(inspected("rdata-row-numbers/work.RData"))
    assert "only R's row numbers" in told
    assert "lunches" not in told


def files_of(folder, **names):
    return {role: str(FILES / folder / name) for role, name in names.items()}


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("size-column-as-sample/table.tsv", {}),
        ("size-column-as-sample/table_mean_sd.tsv", {}),
        ("unassigned-otus-one-node/table_collapsed.tsv", PONDS),
        ("mpse-taxatree/study.rds", {"group": "light", "rank": "genus"}),
        ("ids-illumina-sample-number/table.tsv", PONDS),
        ("ids-illumina-sample-number/table_short.tsv", PONDS),
        ("sheet-repeats-wrong-column/table.tsv", PONDS | {"metadata": "samples.tsv"}),
        ("sheet-second-worksheet/table.tsv", PONDS | {"metadata": "samples.xlsx"}),
        ("multiassay/study.rds", {"group": "light", "input": {"part": "microbes"}}),
        ("anndata-h5ad/study.h5ad", {"group": "light"}),
        ("parquet/table.parquet", PONDS),
    ],
)
def test_the_ponds_would_run(name, typed):
    if name.endswith("parquet"):
        pytest.importorskip("pyarrow")
    if "metadata" in typed:
        typed = typed | files_of(name.partition("/")[0], metadata=typed["metadata"])
    found = inspected(name, **typed)
    assert (found["features"], found["samples"], found["total"]) == (6, 12, 18318)
    assert (found["kept"]["taxa"], found["problem"]) == (6, None)
    assert found["kept"]["groups"] == (GROUPS if typed else {"all": 12})


def test_ncbis_eight_levels_have_a_phylum(tmp_path):
    typed = {"counts": FILES / "ncbi-eight-levels/table.tsv", "metadata": None, "group": None}
    study = lab.prepared(tmp_path, **typed, rank="phylum").study
    assert study.taxa == ["Bacillota", "Chordata", "Pseudomonadota"]


@pytest.mark.parametrize(
    ("folder", "told"),
    [
        ("silva-18s-positions", "levels are not the ranks"),
        ("unassigned-otus-one-node", "set aside 2 features with no taxon at any rank (39.8%"),
    ],
)
def test_a_taxonomy_that_misleads_gets_a_warning(folder, told):
    found = inspected(f"{folder}/table.tsv", **PONDS, **files_of(folder, taxonomy="taxonomy.tsv"))
    assert found["kept"]["taxa"] == 6
    assert any(told in n["text"] for n in found["notices"] if n["level"] == "warning")


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"design": {"covariates": ["depth"]}}, "too many for a group of 6"),
        ({"design": {"covariates": ["cover"]}}, "confounded with the group"),
        ({"design": {"gradient": "cover"}}, "needs numbers"),
        ({"figures": {"colour": "phylum"}}, "figures.colour"),
        ({"permutation": {"reference": "dusk"}}, "dusk"),
    ],
)
def test_inspect_stops_where_a_run_would(typed, told):
    files = files_of("inspect-misses-covariate", counts="table.tsv", metadata="samples.tsv")
    settings = resolve(files | {"group": "light"} | typed)
    with pytest.raises(InputError, match=told) as refusal:
        prepare(settings)
    assert inspect(settings)["problem"] == str(refusal.value)
