"""AnnData's .h5ad: samples by taxa, with sample data in `obs` and lineages in `var`."""

import io
from typing import Any

import h5py
import numpy as np
from scipy.sparse import csc_array, csr_array

from hubnet.io.ids import tidy
from hubnet.io.limits import check_cells
from hubnet.io.log import listing
from hubnet.io.readers.measures import chosen_measure
from hubnet.io.table import ID_HEADER, SAMPLES_IN_ROWS, AbundanceTable, Request, SampleSheet
from hubnet.io.taxonomy import taxonomy_in
from hubnet.io.unpack import reading

_REMEDY = "Write it again with anndata 0.8 or later, or export `adata.to_df()` as TSV."
_SPARSE = {"csr_matrix": csr_array, "csc_matrix": csc_array}


def read(root: h5py.File, request: Request) -> AbundanceTable:
    with reading(request, "AnnData", _REMEDY):
        obs, var = root["obs"], root["var"]
        samples, features = (_texts(frame[frame.attrs["_index"]]) for frame in (obs, var))
        values = _matrix(_layer(root, request), (len(samples), len(features)), request)
        of_samples, of_taxa = _columns(obs), _columns(var)
        categorical = frozenset(name for name, _ in of_samples if _categories(obs[name]))
    taxonomy = taxonomy_in(features, of_taxa)
    if of_taxa and not taxonomy:
        names = listing(name for name, _ in of_taxa)
        request.log.info(f"{request.name}: the columns of var are not ranks: {names}.")
    rows = [list(row) for row in zip(samples, *(cells for _, cells in of_samples), strict=True)]
    header = [ID_HEADER, *(tidy(name) for name, _ in of_samples)]
    return AbundanceTable(
        "AnnData",
        features,
        samples,
        values.T.tocsr(),
        SAMPLES_IN_ROWS,
        taxonomy=taxonomy,
        sheet=SampleSheet(request.name, header, rows, categorical) if of_samples else None,
    )


def _layer(root: h5py.File, request: Request) -> Any:
    """X is often normalised in place, once the counts have been put in a layer."""
    layers = {"X": root.get("X"), **root.get("layers", {})}
    offered = [name for name, layer in layers.items() if _is_matrix(layer)]
    if "counts" in offered and not request.part:
        request.log.info(f"{request.name}: read the layer 'counts'; set input.part for another.")
        return layers["counts"]
    if not offered:
        raise ValueError("it has neither X nor a layer")
    return layers[chosen_measure(offered, request)]


def _is_matrix(stored: Any) -> bool:
    return isinstance(stored, h5py.Group) or getattr(stored, "ndim", 0) == 2


def _matrix(stored: Any, shape: tuple[int, int], request: Request) -> csr_array:
    is_dense = isinstance(stored, h5py.Dataset)
    if tuple(stored.shape if is_dense else stored.attrs["shape"]) != shape:
        raise ValueError("its shape is not that of its ids")
    check_cells((stored if is_dense else stored["data"]).size, request)
    if is_dense:
        return csr_array(stored[:].astype(float))
    parts = stored["data"][:].astype(float), stored["indices"][:], stored["indptr"][:]
    matrix = _SPARSE[stored.attrs["encoding-type"]](parts, shape)
    matrix.check_format()
    matrix.sum_duplicates()
    return matrix.tocsr()


def _columns(frame: h5py.Group) -> list[tuple[str, list[str]]]:
    return [(name, _texts(frame[name])) for name in map(_text, frame.attrs["column-order"])]


def _categories(column: Any) -> Any:
    if isinstance(column, h5py.Group):
        return column.get("categories")
    # anndata 0.7 keeps them elsewhere in the file.
    return column.file[column.attrs["categories"]] if "categories" in column.attrs else None


def _texts(column: Any) -> list[str]:
    is_group = isinstance(column, h5py.Group)
    if (categories := _categories(column)) is not None:
        names = _texts(categories)
        return [
            names[code] if code >= 0 else ""
            for code in (column["codes"] if is_group else column)[:]
        ]
    if is_group:  # a nullable array
        pairs = zip(_texts(column["values"]), column["mask"][:], strict=True)
        return ["" if is_missing else text for text, is_missing in pairs]
    return list(map(_text, column[:]))


def _text(value: Any) -> str:
    if isinstance(value, np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    return tidy(value.decode(errors="replace") if isinstance(value, bytes) else str(value))


def as_bytes(data: Any) -> bytes:
    """What is read of an AnnData object, as an .h5ad file.

    Its own writer needs a path, changes the object, and refuses dates and columns of mixed types.
    """
    file = io.BytesIO()
    with h5py.File(file, "w") as root:
        _mark(root, "anndata", "0.1.0")
        layers = _mark(root.create_group("layers"), "dict", "0.1.0")
        if data.X is not None:
            _write_matrix(root.create_group("X"), data.X)
        for name in filter(None, data.layers):
            _write_matrix(layers.create_group(name), data.layers[name])
        _write_frame(root.create_group("obs"), data.obs)
        _write_frame(root.create_group("var"), data.var)
    return file.getvalue()


def _mark(item: Any, encoding: str, version: str = "0.2.0") -> Any:
    item.attrs.update({"encoding-type": encoding, "encoding-version": version})
    return item


def _write_matrix(group: h5py.Group, values: Any) -> None:
    matrix = csr_array(values.to_memory() if hasattr(values, "to_memory") else values)
    _mark(group, "csr_matrix", "0.1.0").attrs["shape"] = matrix.shape
    for part in ("data", "indices", "indptr"):
        group[part] = getattr(matrix, part)


def _write_frame(group: h5py.Group, frame: Any) -> None:
    # A slash would start a group of its own.
    names = [str(name).replace("/", "_") for name in frame.columns]
    _mark(group, "dataframe").attrs["_index"] = "_index"
    group.attrs["column-order"] = np.array(names, h5py.string_dtype())
    _write_texts(group, "_index", frame.index)
    for name, (_, column) in zip(names, frame.items(), strict=True):
        if column.dtype.name != "category":
            _write_texts(group, name, column)
            continue
        coded = _mark(group.create_group(name), "categorical")
        coded.attrs["ordered"] = False
        _mark(coded.create_dataset("codes", data=column.cat.codes.to_numpy()), "array")
        _write_texts(coded, "categories", column.cat.categories)


def _write_texts(group: h5py.Group, name: str, values: Any) -> None:
    ending = ".0" if values.dtype.kind == "f" else ""
    pairs = zip(values.astype(str), values.isna(), strict=True)
    texts = ["" if is_missing else text.removesuffix(ending) for text, is_missing in pairs]
    _mark(group.create_dataset(name, data=np.array(texts, h5py.string_dtype())), "string-array")
