"""Reading the sheet's columns as variables and gradients, and the tables that are exported."""

import numpy as np
import pandas as pd
import pytest

from hubnet._errors import InputError
from hubnet.api import settings_for
from hubnet.prepare.tables import read_study
from hubnet.prepare.variables import Variable
from hubnet.tables.frames import Tables

SAMPLES = [f"s{number:02}" for number in range(60)]
COUNTS = pd.DataFrame(np.random.default_rng(0).poisson(200, (5, 60)), list("abcde"), SAMPLES)


def read(columns, **config):
    sheet = pd.DataFrame({name: np.resize(cells, 60) for name, cells in columns.items()}, SAMPLES)
    return read_study(*settings_for({"counts": COUNTS, "metadata": sheet, **config}))


@pytest.mark.parametrize(
    ("cells", "kind", "steps"),
    [
        (["5,5", "7", "NA"], "number", [1.5, np.nan]),
        (["2024-02-28", "2024-03-01", "not collected"], "date", [2, np.nan]),
        (["2023/12/31", "2024/01/01 12:00", ""], "date", [1.5, np.nan]),
        (["20231231", "20240101"], "date", [1]),
        (["2024-01", "2024-02"], "date", [31]),
        (["20231231", "20240199"], "number", [8968]),
        (["03/04/2020", "04/04/2020"], "category", None),
        (["850", "1,200"], "category", None),
        (["none", "some"], "category", None),
    ],
)
def test_a_column_is_read_as_what_it_holds(cells, kind, steps):
    variable = Variable.read("x", cells)
    assert variable.kind == kind
    if steps:
        np.testing.assert_array_equal(np.diff(variable.numbers), steps)
    else:
        assert variable.known.all()


def test_variables_are_fitted_as_covariates_and_lose_their_missing_samples():
    columns = {"pH": [5, 6.5, 7, 8, "NA", 4], "soil": ["clay", "sand", "loam", "clay", "sand"]}
    prepared = read(columns, design={"variables": ["ph", "soil"]})
    same = read(columns, design={"covariates": ["ph", "soil"]}).study
    np.testing.assert_array_equal(prepared.study.covariates, same.covariates)
    assert prepared.study.variables == {"pH": [0], "soil": [1, 2]}
    dropped = Tables(prepared.files)["preparation/dropped"]
    assert list(dropped["id"]) == SAMPLES[4::6]
    assert set(dropped["reason"]) == {"no value in pH (design.variables)"}


def test_a_date_is_one_term_and_a_gradient_costs_no_sample():
    days = {"day": ["2024-01-01", "2024-01-02", "NA", "2024-01-09"]}
    study = read(days, design={"variables": ["day"]}).study
    assert study.covariates.shape == (45, 1)
    assert np.corrcoef(study.covariates[:3, 0], [0, 1, 8])[0, 1] == pytest.approx(1)
    prepared = read(days, design={"gradient": "day"})
    assert (len(prepared.study.samples), prepared.study.gradient.known.sum()) == (60, 45)
    assert "15 samples have no value in column 'day'" in prepared.warnings[0]


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"design": {"variables": ["x"], "covariates": ["X"]}}, "in both"),
        ({"design": {"variables": ["arm"]}, "group": "arm"}, "design.variables: .* confounded"),
        ({"design": {"variables": ["name"]}}, "design.variables: .* too many"),
        ({"design": {"variables": ["typo"]}}, "no column 'typo', which design.variables"),
        ({"design": {"gradient": "arm"}}, "needs numbers, or dates"),
        ({"design": {"gradient": "limit"}}, "holds numbers, but also '<1'"),
        ({"design": {"gradient": "same"}}, "no gradient to follow"),
        ({"design": {"gradient": "dose"}, "group": "dose"}, "both group and design.gradient"),
        ({"group": "x"}, "60 different values.* set design.gradient to 'x'"),
    ],
)
def test_what_cannot_be_analysed_is_refused(config, message):
    columns = {"x": np.arange(60) / 7, "arm": ["a", "b"], "name": SAMPLES, "same": [3]}
    with pytest.raises(InputError, match=message):
        read(columns | {"limit": [*range(1, 9), "<1"], "dose": [0, 1]}, **config)


def test_many_numbers_as_groups_run_with_a_warning_and_doses_without():
    columns = {"age": range(20, 32), "dose": [0, 0.1, 1, 10, 100]}
    prepared = read(columns, group="age")
    assert len(prepared.study.groups) == 12
    assert "66 pairs to compare" in prepared.warnings[0]
    assert "design.gradient" in prepared.warnings[0]
    assert not read(columns, group="dose").warnings
    assert not read(columns, group="age", groups=["20", "21"]).warnings


def test_the_other_columns_are_kept_and_numbered_ids_are_no_numbers():
    columns = {"arm": ["a", "b"], "age": range(7), "plotID": range(6), "lipid": range(9)}
    sheet = read(columns, group="arm", design={"covariates": ["age"]}).study.sheet
    kinds = {name: variable.kind for name, variable in sheet.items()}
    assert kinds == {"plotID": "category", "lipid": "number", "log_depth": "number"}


def test_the_filtered_and_transformed_tables_are_exported():
    tables = Tables(read({"x": [1]}, filter={"exclude_taxa": ["e"]}).files)
    kept = COUNTS.drop("e")
    filtered, values = (tables[f"preparation/{n}"] for n in ("filtered", "transformed"))
    assert filtered.set_index("taxon").eq(kept).all(axis=None)
    np.testing.assert_allclose(values[SAMPLES], np.log(kept) - np.log(kept).mean(), atol=1e-7)
