"""Large input is refused early, and sparse input stays sparse."""

import gzip
import json

import pytest
from inputs import lab
from inputs.test_formats import biom_json, hdf5, saved, workbook, zipped

from hubnet._errors import InputError


@pytest.mark.parametrize(
    ("content", "key", "value"),
    [
        (lab.table, "file_mb", 0.0001),
        (lambda: gzip.compress(bytes(3_000_000)), "unpacked_mb", 1),
        (lambda: zipped({"a": bytes(3_000_000)}), "unpacked_mb", 1),
        (lambda: saved(workbook(A=lab.table())), "unpacked_mb", 0.001),
        (hdf5, "unpacked_mb", 0.001),
        (lab.table, "cells", 50),
        (biom_json, "cells", 50),
        (hdf5, "cells", 50),
        (lambda: saved(workbook(A=lab.table())), "cells", 50),
        (lab.table, "taxa", 5),
    ],
)
def test_each_limit_names_its_setting(tmp_path, content, key, value):
    with pytest.raises(InputError, match=f"[Rr]aise limits.{key}"):
        lab.prepared(tmp_path, counts=content(), limits={key: value})


def test_a_table_of_ten_billion_cells_is_read_if_it_is_sparse(tmp_path):
    ids = [{"id": f"x{number}", "metadata": None} for number in range(100_000)]
    data = [[taxon, sample, 600 + taxon * sample] for taxon in range(4) for sample in range(6)]
    content = biom_json(
        rows=ids,
        columns=json.loads(json.dumps(ids).replace("x", "s")),
        shape=[100_000] * 2,
        data=data,
    )
    study = lab.prepared(tmp_path, counts=content, metadata=None, group=None).study
    assert study.abundances.shape == (6, 4)
