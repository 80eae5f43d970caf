"""R's classes against the CSV files that R makes of them, and Python's containers."""

import io
import sys
from datetime import date
from types import SimpleNamespace

import h5py
import numpy as np
import pandas as pd
import pytest
from inputs import lab
from inputs.lab import COUNTS, GROUPS, LINEAGES, RANKS, SAMPLES, TAXA
from scipy.sparse import csc_array, csr_matrix

from hubnet._errors import InputError
from hubnet.api import settings_for
from hubnet.io.readers.h5ad import as_bytes
from hubnet.io.readers.r_taxatree import _name
from hubnet.prepare.tables import read_study

R = lab.FILES / "r-classes"


def inside(folder, counts, part=None, **typed):
    typed["input"] = {"part": part} | typed.get("input", {})
    return lab.loaded(folder, counts=counts, metadata=None, **typed)


@pytest.mark.parametrize("table", ["table.rds", "table.csv"])
def test_a_study_is_the_same_from_rds_and_csv(tmp_path, table):
    rds, csv = (
        lab.loaded(tmp_path, counts=R / table, metadata=R / f"samples.{ending}")
        for ending in ("rds", "csv")
    )
    assert rds.metadata.columns == csv.metadata.columns
    assert rds.samples == csv.samples == sorted(map(str, range(99995, 100007)))
    assert rds.metadata.columns["day"]["100000"] == "2021-05-06"
    assert rds.metadata.columns["barcode"]["99997"] == "9007199254740995"


def test_a_stored_study_keeps_its_dates_as_numbers(tmp_path):
    typed = {"counts": R / "table.csv", "metadata": R / "samples.rds", "defaults": 2}
    found = lab.loaded(tmp_path, **typed, design={"covariates": ["day"]})
    days = (date(2021, 5, 6) - date(1970, 1, 1)).days
    assert str(days) in found.metadata.columns["day"].values()
    assert "'day' were read as numbers" in found.notices


def test_a_stored_study_of_an_mpse_is_not_summed_to_genus(tmp_path):
    file = lab.FILES / "mpse-taxatree/study.rds"
    found = inside(tmp_path, file, defaults=2)
    assert found.taxonomy is None
    assert "its lineages (taxatree) are not used" in found.notices
    assert "genus" in inside(tmp_path, file, defaults=2, rank="genus").taxonomy.ranks


@pytest.mark.parametrize("part", ["triplets", "by_rows", "frame", "bioconductor_frame"])
def test_counts_of_any_class_come_before_shares(tmp_path, part):
    lab.assert_is_the_study(inside(tmp_path, R / "assays.RData", part), lineages=True)


def test_counts_that_cannot_be_read_are_named(tmp_path):
    fault = "the assay 'counts' cannot be read (class: 'DelayedMatrix')"
    assert fault in inside(tmp_path, R / "assays.RData", "delayed").notices
    with pytest.raises(InputError, match=r"as\.matrix"):
        inside(tmp_path, R / "assays.RData", "delayed$counts")


def test_bioconductors_columns_are_read_or_named(tmp_path):
    found = inside(tmp_path, R / "assays.RData", "frame")
    columns = {name: list(cells.values()) for name, cells in found.metadata.columns.items()}
    assert columns["batch"] == ["1"] * 6 + ["2"] * 6
    assert "batch" in found.metadata.categorical
    assert (columns["drugs"][:3], columns["diets"][:3]) == (["a", "a; b", ""], ["x", "x; y", ""])
    assert "ignored the columns 'ranges'" in found.notices


def test_metagenomeseq(tmp_path):
    lab.assert_is_the_study(inside(tmp_path, R / "mr.rds"), lineages=True)


def test_a_multiassay_experiment_is_joined_by_its_sample_map(tmp_path):
    file = R / "multiassay.RData"
    lab.assert_is_the_study(inside(tmp_path, file, "microbes"), lineages=True)
    lab.assert_is_the_study(inside(tmp_path, file, "runs", input={"sum_by": "primary"}))
    assert "24 columns are of 12 subjects" in inside(tmp_path, file, "runs").notices
    with pytest.raises(InputError, match=r"input.part to one of 'microbes', 'runs'"):
        inside(tmp_path, file)


@pytest.mark.parametrize(
    ("label", "name"),
    [
        ("g__un_f__Lachnospiraceae", ""),
        ("g__uncultured_f__Lachnospiraceae", "g__uncultured"),
        ("s__Blautia_obeum", "s__Blautia_obeum"),
        ("d3__Alveolata", "Alveolata"),
    ],
)
def test_microbiotaprocess_fills_in_names(label, name):
    assert _name(label) == name


def anndata(values=COUNTS.T, **layers):
    """With the attributes of an AnnData object that are read."""
    obs = pd.DataFrame({"group": pd.Categorical(GROUPS)}, SAMPLES)
    obs["day"] = pd.to_datetime([None, *["2021-03-04"] * 11])
    obs["mg/l"] = [np.nan, 2.0, *[0.5] * 10]
    var = pd.DataFrame(LINEAGES, TAXA, RANKS).replace("", None)
    return SimpleNamespace(X=values, layers=layers, obs=obs, var=var)


def test_anndata_in_memory_is_the_study_of_its_tables(tmp_path):
    data = anndata(np.log1p(COUNTS.T), counts=csc_array(COUNTS.T))
    found = read_study(*settings_for({"counts": data, "group": "group"}))
    plain = lab.prepared(tmp_path, taxonomy=lab.taxonomy())
    for name in ("samples", "taxa", "filtered"):
        assert found.files[f"preparation/{name}.tsv"] == plain.files[f"preparation/{name}.tsv"]
    assert found.study.sheet["day"].cells[:2] == ["", "2021-03-04"]
    assert found.study.sheet["mg_l"].cells[:3] == ["", "2", "0.5"]


@pytest.mark.slow  # .ci/run installs anndata apart, since it needs an older pandas than is pinned
@pytest.mark.parametrize("layout", [np.asarray, csr_matrix, csc_array])
@pytest.mark.parametrize("form", ["object", "view", "file", "backed"])
def test_anndata_of_the_library_itself(tmp_path, form, layout):
    library = pytest.importorskip("anndata")
    obs = pd.DataFrame({"group": GROUPS, "n": pd.array([None, *range(11)], "Int64")}, SAMPLES)
    data = library.AnnData(layout(COUNTS.T.astype("f4")), obs, anndata().var)
    if form == "view":
        data = library.concat([data, data[:2]], index_unique="_", merge="same")
        data.obs_names = [*SAMPLES, "blank1", "blank2"]
        data = data[11::-1]
    elif form != "object":
        data.write_h5ad(path := tmp_path / "study.h5ad", compression="gzip")
        data = path if form == "file" else library.read_h5ad(path, backed="r")
    found = read_study(*settings_for({"counts": data, "group": "group"}))
    plain = lab.prepared(tmp_path, taxonomy=lab.taxonomy())
    for name in ("samples", "taxa", "filtered"):
        assert found.files[f"preparation/{name}.tsv"] == plain.files[f"preparation/{name}.tsv"]
    assert found.study.sheet["n"].cells[:3] == ["", "0", "1"]


def test_h5ad_with_dense_and_nullable_arrays(tmp_path):
    file = io.BytesIO(as_bytes(anndata(COUNTS.T * 2)))
    with h5py.File(file, "a") as root:
        root["layers/raw"] = COUNTS.T.astype("f4")
        del root["obs/day"]
        root["obs/day/values"], root["obs/day/mask"] = np.arange(12), np.arange(12) == 1
    found = inside(tmp_path, file.getvalue(), "raw")
    lab.assert_is_the_study(found, lineages=True)
    assert list(found.metadata.columns["day"].values())[:3] == ["0", "", "2"]
    assert "'X' was read; set input.part" in inside(tmp_path, file.getvalue()).notices


def test_other_hdf5_files_are_not_called_broken_biom(tmp_path):
    with h5py.File(file := io.BytesIO(), "w") as root:
        root["matrix"] = COUNTS
    with pytest.raises(InputError, match="neither BIOM nor AnnData"):
        inside(tmp_path, file.getvalue())


@pytest.mark.parametrize("layout", [pd.DataFrame, pd.DataFrame.transpose, pd.DataFrame.reset_index])
def test_parquet_in_every_role(tmp_path, layout):
    pytest.importorskip("pyarrow")
    data = anndata()
    counts = layout(pd.DataFrame(COUNTS, TAXA, SAMPLES)).to_parquet()
    typed = {"counts": counts, "metadata": data.obs.to_parquet(), "taxonomy": data.var.to_parquet()}
    found = lab.loaded(tmp_path, **typed)
    lab.assert_is_the_study(found, lineages=True)
    assert list(found.metadata.columns["day"].values())[:2] == ["", "2021-03-04"]
    with pytest.raises(InputError, match=r"Raise limits.cells"):
        lab.loaded(tmp_path, **typed, limits={"cells": 50})
    with pytest.raises(InputError, match="cannot be read as Parquet"):
        lab.loaded(tmp_path, counts=counts[:-20])


def test_parquet_names_its_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match=r"hubnet\[parquet\]"):
        lab.loaded(tmp_path, counts=lab.FILES / "parquet/table.parquet")
