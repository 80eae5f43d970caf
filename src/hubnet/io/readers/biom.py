"""BIOM 1 (JSON) and 2 (HDF5), with the taxonomy and sample data inside them."""

import json
from collections.abc import Mapping, Sequence
from typing import IO, Any

import h5py
import numpy as np
from scipy.sparse import csc_array, csr_array

from hubnet.io.ids import require_unique, tidy
from hubnet.io.limits import check_cells
from hubnet.io.readers import taxpasta
from hubnet.io.table import ID_HEADER, AbundanceTable, Request, SampleSheet
from hubnet.io.taxonomy import taxonomy_in
from hubnet.io.unpack import reading

_REMEDY = "Check that it is complete, or export it with `biom convert --to-tsv`."


def read_json(file: IO[bytes], request: Request) -> AbundanceTable:
    with reading(request, "BIOM JSON", _REMEDY):
        content = json.load(file)
        axes = content["rows"], content["columns"]
        features, samples = ([_text(entry["id"]) for entry in axis] for axis in axes)
        _require_unique(features, samples, request)
        dense = _text(content.get("matrix_type")) == "dense"
        check_cells(len(features) * len(samples) if dense else len(content["data"]), request)
        if list(content["shape"]) != [len(features), len(samples)]:
            raise ValueError("its shape is not that of its ids")
        if not dense and len({tuple(cell[:2]) for cell in content["data"]}) < len(content["data"]):
            raise ValueError("it gives a cell twice")
        # As floats, whatever the file says: R's writer calls every table `int`. Null becomes NaN.
        data = np.array(content["data"], dtype=float)
        matrix = csr_array(data) if dense else _from_triples(data, content["shape"])
        described = [[entry.get("metadata") for entry in axis] for axis in axes]
        return _table("BIOM JSON", features, samples, matrix, described, request)


def _from_triples(data: Any, shape: list[int]) -> csr_array:
    rows, columns, values = data.reshape(-1, 3).T
    return csr_array((values, (rows.astype(int), columns.astype(int))), shape=tuple(shape))


def read_hdf5(root: h5py.File, request: Request) -> AbundanceTable:
    """Not by biom-format, which closes up a lineage's gaps and refuses what R's packages write."""
    with reading(request, "BIOM HDF5", _REMEDY):
        axes = ("observation", "sample")
        features, samples = (list(map(_text, root[f"{axis}/ids"][:])) for axis in axes)
        _require_unique(features, samples, request)
        shape = len(features), len(samples)
        if tuple(np.ravel(root.attrs["shape"])) != shape:
            raise ValueError("its shape is not that of its ids")
        check_cells(root["sample/matrix/data"].size, request)
        data, indices, starts = (
            root[f"sample/matrix/{n}"][:] for n in ("data", "indices", "indptr")
        )
        matrix = csc_array((data.astype(float), indices.astype(int), starts.astype(int)), shape)
        matrix.check_format()
        described = [
            _records(root.get(f"{a}/metadata"), n) for a, n in zip(axes, shape, strict=True)
        ]
        table = _table("BIOM HDF5", features, samples, matrix.tocsr(), described, request)
        stated = root.get("observation/group-metadata/ranks")
        if stated is None or not all("taxonomy" in record for record in described[0]):
            return table
        # taxpasta names the rank of each level.
        ranks = _text(np.ravel(stated[()])[0]).split(";")
    paths = [_text(record["taxonomy"]).split(";") for record in described[0]]
    columns = {
        "lineage": [";".join(path) for path in paths],
        "rank_lineage": [";".join(ranks)] * len(paths),
    }
    return taxpasta.described(table, columns, request)


def _records(metadata: h5py.Group | h5py.Dataset | None, length: int) -> list[Any]:
    """What the file says of each taxon or sample."""
    if isinstance(metadata, h5py.Dataset):
        return json.loads(np.ravel(metadata[()])[0]) or []  # BIOM 2.0
    records: list[dict[str, Any]] = [{} for _ in range(length)]
    for name, dataset in (metadata or {}).items():
        values = dataset[:]
        # R stores a matrix by columns.
        values = values.T if len(values) != length else values
        for record, value in zip(records, values, strict=True):
            record[name.replace("@@SLASH@@", "/")] = value.tolist() if np.ndim(value) else value
    return records


def _require_unique(features: list[str], samples: list[str], request: Request) -> None:
    require_unique(features, "taxon ids", request.name)
    require_unique(samples, "sample ids", request.name)


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ";".join(map(_text, value))
    if value is None or value != value:
        return ""
    return tidy(value.decode(errors="replace") if isinstance(value, bytes) else str(value))


def _columns(entries: Sequence[Any]) -> list[tuple[str, list[str]]]:
    # R's writer gives a lineage as a bare list.
    records = [e if isinstance(e, Mapping) else {"taxonomy": e} if e else {} for e in entries]
    names = dict.fromkeys(name for record in records for name in record)
    return [(name, [_text(record.get(name)) for record in records]) for name in names]


def _table(
    name: str,
    features: list[str],
    samples: list[str],
    matrix: csr_array,
    described: Sequence[Sequence[Any]],
    request: Request,
) -> AbundanceTable:
    taxonomy = taxonomy_in(features, _columns(described[0]))
    sheet = None
    # R's writer drops the names of the sample data.
    entries = [
        {f"column{n}": cell for n, cell in enumerate(e, 1)} if isinstance(e, list) else e
        for e in described[1]
    ]
    if columns := _columns(entries):
        rows = [list(row) for row in zip(samples, *(cells for _, cells in columns), strict=True)]
        sheet = SampleSheet(request.name, [ID_HEADER, *(column for column, _ in columns)], rows)
    return AbundanceTable(name, features, samples, matrix, taxonomy=taxonomy, sheet=sheet)
