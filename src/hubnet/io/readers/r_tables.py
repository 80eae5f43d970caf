"""R's matrices and data frames as tables and grids."""

import numpy as np
from scipy.sparse import csc_array, csr_array

from hubnet._errors import InputError
from hubnet.io.grid import Grid, Row
from hubnet.io.ids import bare
from hubnet.io.limits import check_cells
from hubnet.io.log import listing
from hubnet.io.readers.r_columns import columns_of, is_factor, is_frame
from hubnet.io.readers.r_objects import RObject
from hubnet.io.table import AbundanceTable, Request
from hubnet.io.unpack import reading

REMEDY = (
    'Export it from R: write.csv(otu_table(x), "counts.csv"), write.csv(tax_table(x), '
    '"taxonomy.csv") and write.csv(data.frame(sample_data(x)), "samples.csv") for a phyloseq '
    "object; assay(x), rowData(x) and colData(x) for a SummarizedExperiment."
)


def is_matrix(value: RObject) -> bool:
    """Of numbers: R's own, or a general one of the Matrix package, dense or sparse."""
    if value.is_numeric:
        return len(value.texts_of("dim")) == 2
    return value.texts_of("class") in (["dgCMatrix"], ["dgRMatrix"], ["dgTMatrix"], ["dgeMatrix"])


def is_numeric_frame(value: RObject) -> bool:
    columns = (value.attribute("listData") or value).items
    return is_frame(value) and all(c.is_numeric and not is_factor(c) for c in columns)


def dimnames(value: RObject) -> tuple[list[str], list[str]]:
    if is_frame(value):
        ids = value.attribute("row.names") or value.attribute("rownames")
        return ids.strings if ids else [], (value.attribute("listData") or value).texts_of("names")
    names = value.attribute("dimnames") or value.attribute("Dimnames")
    rows, columns = [axis.texts() for axis in names.items] if names and names.items else ([], [])
    return rows, columns


def _checked(names: tuple[list[str], list[str]], request: Request) -> tuple[list[str], list[str]]:
    if not all(names):
        raise InputError(
            f"{request.name}: the matrix lacks row or column names. Set its rownames and colnames "
            "to the ids, and save it again."
        )
    return names


def matrix_table(
    value: RObject, request: Request, names: tuple[list[str], list[str]] | None = None
) -> AbundanceTable:
    """`names` are those of the taxa in its rows and the samples in its columns, if known."""
    with reading(request, "R data", REMEDY):
        rows, columns = _checked(names or dimnames(value), request)
        values = _values(value, (len(rows), len(columns)), request)
    taxa_are_rows = ["TRUE"] if names else value.texts_of("taxa_are_rows")
    table = AbundanceTable("R matrix", rows, columns, values, certain=bool(taxa_are_rows))
    # DADA2 and vegan keep samples in rows.
    return table if taxa_are_rows == ["TRUE"] else table.transposed()


def _values(matrix: RObject, shape: tuple[int, int], request: Request) -> csr_array:
    slots = matrix.attributes
    if is_frame(matrix):
        stored = np.concatenate([c.floats() for c in slots.get("listData", matrix).items])
    else:
        stored = slots.get("x", matrix).floats()
    check_cells(stored.size, request)
    places = {slot: slots[slot].floats().astype(int) for slot in "ijp" if slot in slots}
    if not places:
        return csr_array(stored.reshape(shape[::-1])).T.tocsr()
    if "p" not in places:
        return csr_array((stored, (places["i"], places["j"])), shape)
    layout, indices = (csc_array, places["i"]) if "i" in places else (csr_array, places["j"])
    sparse = layout((stored, indices, places["p"]), shape)
    sparse.check_format()
    return sparse.tocsr()


def _times_as_numbers(frame: RObject, request: Request) -> dict[str, list[str]]:
    """Studies of earlier defaults fitted the days or seconds that R stores, and still do."""
    columns = {
        name: RObject(numbers=column.numbers).texts()
        for name, column in frame.named_items().items()
        if column.is_numeric and {"Date", "POSIXct", "hms"} & set(column.texts_of("class"))
    }
    if used := [name for name in columns if bare(name) in request.used_columns]:
        request.log.warn(
            f"{request.name}: the dates or times in {listing(used)} were read as numbers of days "
            "or seconds. Under defaults: 3 they are read as from a CSV file."
        )
    return columns


def frame_grid(value: RObject, request: Request, ids: list[str] | None = None) -> Grid:
    """A data frame, Bioconductor's DataFrame or a matrix of words. `ids` name its rows."""
    with reading(request, "R data", REMEDY):
        listed = value.attribute("listData") or value
        numbered, factors = False, set()
        if listed.is_list and "dim" not in listed.attributes:
            ids = ids or value.texts_of("row.names") or value.texts_of("rownames")
            if len(ids) == 2 and not ids[0]:
                # R stores 1:n as NA and n, which is negative unless someone chose those names.
                numbered, height = ids[1].startswith("-"), abs(int(ids[1]))
                check_cells(height, request)
                ids = [str(number + 1) for number in range(height)]
            found = list(columns_of(value, len(ids)))
            numbers = _times_as_numbers(listed, request) if request.predates(3) else {}
            columns = [(name, numbers.get(name, c)) for name, c in found if c is not None]
            if unread := [name for name, cells in found if cells is None]:
                request.log.warn(
                    f"{request.name}: ignored the columns {listing(unread)}, which hold objects "
                    "and not plain values. To use one, convert it to text or numbers in R."
                )
            factors = {name for name, item in listed.named_items().items() if is_factor(item)}
        else:
            ids, names = _checked(dimnames(value), request)
            cells, height = value.texts(), len(ids)
            columns = [(name, cells[i * height : (i + 1) * height]) for i, name in enumerate(names)]
        check_cells(len(ids) * len(columns), request)
        lines = zip(ids, *(cells for _, cells in columns), strict=True)
        rows = [Row(number, list(line)) for number, line in enumerate(lines, 1)]
    if not rows or not columns:
        raise InputError(f"{request.name}: the data frame is empty. Check how it was saved.")
    header = ["", *(name for name, _ in columns)]
    return Grid(header, rows[:100], iter(rows[100:]), True, frozenset(factors), numbered=numbered)
