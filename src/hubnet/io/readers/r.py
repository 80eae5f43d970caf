"""R's .rds and .RData files: the packages' study objects, DADA2's matrices, and data frames."""

from dataclasses import replace
from functools import partial
from typing import IO

from hubnet._errors import InputError
from hubnet.io.collection import Part, part_of_grid
from hubnet.io.limits import MEGABYTE
from hubnet.io.log import listing
from hubnet.io.readers import r_studies
from hubnet.io.readers.r_objects import RObject
from hubnet.io.readers.r_stream import objects
from hubnet.io.readers.r_tables import REMEDY, dimnames, frame_grid, is_matrix, matrix_table
from hubnet.io.table import Request
from hubnet.io.unpack import reading


def parts(file: IO[bytes], request: Request) -> list[Part]:
    with reading(request, "R data", REMEDY):
        found = objects(file.read(), longest=int(request.limits.unpacked_mb * MEGABYTE / 8))
        for name, value in list(found.items()):
            members = value.named_items() if value.is_list and not value.is_data_frame else {}
            # A fitted model is a list of matrices and data frames, too.
            if not members.keys() & {"call", "terms", "rotation"}:
                found |= {f"{name}${key}".lstrip("$"): member for key, member in members.items()}
        loose = _loose_parts(found, request)
        studies = _studies(found, any(part.role == "table" for part in loose), request)
    if not studies and not loose:
        classes = {name for value in found.values() for name in value.texts_of("class")}
        raise InputError(
            f"{request.name} holds no matrix, data frame or study object that can be read, such "
            f"as phyloseq's or a SummarizedExperiment (classes found: {listing(classes)}). {REMEDY}"
        )
    # A workspace with a study object tends to hold what it was made from, too.
    return studies if studies and not request.part else studies + loose


def _studies(found: dict[str, RObject], has_loose_table: bool, request: Request) -> list[Part]:
    # Where there is no other, a MultiAssayExperiment's experiments go by their own names.
    is_alone = sum(map(r_studies.has_experiments, found.values())) == 1
    studies, earlier = [], []
    for name, value in found.items():
        name = "" if is_alone and r_studies.has_experiments(value) else name
        own = r_studies.parts(name, value, request)
        studies += own
        earlier += [] if request.predates(r_studies.first_defaults(value)) else own
    # A stored study is read from the object that it was made from.
    return earlier if not request.part and (earlier or has_loose_table) else studies


def _loose_parts(found: dict[str, RObject], request: Request) -> list[Part]:
    loose, unlikely = [], set()
    for name, value in found.items():
        if is_matrix(value):
            loose.append(Part(name, "table", partial(matrix_table, value)))
            rows, columns = dimnames(value)
            # Without names it cannot be read, and with the same on both axes it holds distances.
            if not rows or not columns or rows == columns:
                unlikely.add(name)
        elif value.is_data_frame or len(value.texts_of("dim")) == 2:
            loose.append(part_of_grid(name, partial(frame_grid, value), request))
    if all(part.name in unlikely for part in loose if part.role == "table"):
        return loose
    return [replace(part, role=None) if part.name in unlikely else part for part in loose]
