"""R objects that hold a whole study: those of phyloseq, microeco and Bioconductor's containers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hubnet._errors import InputError
from hubnet.io.collection import Part
from hubnet.io.log import counted, listing, quoted
from hubnet.io.readers import plain
from hubnet.io.readers.measures import chosen_measure
from hubnet.io.readers.r_objects import RObject
from hubnet.io.readers.r_tables import (
    REMEDY,
    dimnames,
    frame_grid,
    is_matrix,
    is_numeric_frame,
    matrix_table,
)
from hubnet.io.readers.r_taxatree import tree_taxonomy
from hubnet.io.sheet import grid_sheet
from hubnet.io.table import ID_HEADER, AbundanceTable, Request, SampleSheet
from hubnet.io.taxonomy import grid_taxonomy
from hubnet.io.unpack import reading

_USUAL_ASSAYS = ("counts", "Abundance", "relative_abundance", "relabundance")
_PRIMARY = "primary"  # a MultiAssayExperiment's word for what its experiments' columns are of

Reader = Callable[[Request], AbundanceTable]


def parts(name: str, value: RObject, request: Request) -> list[Part]:
    if value.attribute("otu_table"):
        return [Part(name, "table", partial(_phyloseq, value))]
    if "otu_table" in value.members:
        return [Part(name, "table", partial(_microtable, value))]
    if has_experiments(value):
        return _experiments(name, value, request)
    if not (assays := _assays(value)):
        return []
    # In a workspace, input.part may name the object, or `object$assay`.
    named = [
        Part(f"{name}${assay}", None, partial(_experiment, value, assay=assay))
        for assay in assays
        if request.part == f"{name}${assay}"
    ]
    return named or [Part(name, "table", partial(_experiment, value))]


def has_experiments(value: RObject) -> bool:
    """Whether it is a MultiAssayExperiment."""
    return bool(value.attribute("ExperimentList", "listData") and value.attribute("sampleMap"))


def first_defaults(value: RObject) -> int:
    """The set of defaults since which such an object comes before a matrix that lies beside it."""
    if value.attribute("otu_table"):
        return 1
    has_matrix = value.attribute("colData") and any(map(is_matrix, _assays(value).values()))
    return 2 if has_matrix or "otu_table" in value.members else 3


def _phyloseq(value: RObject, request: Request) -> AbundanceTable:
    table = replace(matrix_table(value.attributes["otu_table"], request), format="phyloseq")
    return _described(table, value.attribute("sam_data"), value.attribute("tax_table"), request)


def _microtable(value: RObject, request: Request) -> AbundanceTable:
    counts, samples, taxa = map(value.members.get, ("otu_table", "sample_table", "tax_table"))
    assert counts
    if is_matrix(counts):
        table = matrix_table(counts, request, dimnames(counts))
    else:
        table = plain.read(frame_grid(counts, request), request)
    return _described(replace(table, format="microeco", certain=True), samples, taxa, request)


def _assays(value: RObject) -> dict[str, RObject]:
    """Those of a SummarizedExperiment, or of Biobase's eSet, such as an MRexperiment."""
    if value.attribute("phenoData") and (stored := value.attribute("assayData")):
        return dict(sorted((stored.named_items() or stored.members).items()))
    # Before Bioconductor 3.10 they lay in an environment.
    shallow = value.attribute("assays", ".xData")
    holder = shallow.members.get(".->data") if shallow else value.attribute("assays", "data")
    listed = holder.attribute("listData") if holder else None
    if not listed or not value.attribute("colData"):
        return {}
    return listed.named_items() or {str(i + 1): item for i, item in enumerate(listed.items)}


def _chosen_assay(value: RObject, wanted: str | None, request: Request) -> RObject:
    assays = _assays(value)
    names = [name for name in _USUAL_ASSAYS if name in assays]
    names += [name for name in assays if name not in names]
    offered = [name for name in names if is_matrix(assays[name]) or is_numeric_frame(assays[name])]
    asked = wanted or request.part
    best = asked if asked and asked in names else names[0]
    if best not in offered and (best == asked or not asked or not offered):
        fault = (
            f"{request.name}: the assay {quoted(best)} cannot be read (class: "
            f"{listing(assays[best].texts_of('class'))}). Convert it with as.matrix() in R."
        )
        if asked or not offered:
            raise InputError(fault)
        request.log.warn(f"{fault} {quoted(offered[0])} was read in its place.")
    if not asked and offered[0] == "counts":
        return assays["counts"]
    return assays[wanted or chosen_measure(offered, request)]


def _experiment(value: RObject, request: Request, assay: str | None = None) -> AbundanceTable:
    counts = _chosen_assay(value, assay, request)
    rows, columns = dimnames(counts)
    # A TreeSummarizedExperiment keeps its rows' names and data with their genomic ranges.
    taxa = (
        value.texts_of("NAMES")
        or value.texts_of("rowRanges", "partitioning", "NAMES")
        or value.texts_of("rowRanges", "ranges", "NAMES")
    )
    names = taxa or rows, value.texts_of("colData", "rownames") or columns
    table = matrix_table(counts, request, names)
    if samples := value.attribute("phenoData", "data"):
        table = replace(table, format=" ".join(value.texts_of("class")))
        return _described(table, samples, value.attribute("featureData", "data"), request, names)
    table = replace(table, format="SummarizedExperiment")
    of_taxa = value.attribute("rowRanges", "elementMetadata") or value.attribute("elementMetadata")
    tree = value.attribute("taxatree")
    if tree and request.predates(3) and request.rank in ("auto", "none"):
        request.log.warn(
            f"{request.name}: its lineages (taxatree) are not used. To use them, name a rank or "
            "set defaults: 3."
        )
    elif tree:
        with reading(request, "R data", REMEDY):
            table, of_taxa = replace(table, format="MPSE", taxonomy=tree_taxonomy(tree)), None
    return _described(table, value.attribute("colData"), of_taxa, request, names)


def _experiments(name: str, whole: RObject, request: Request) -> list[Part]:
    found = []
    for key, value in (
        whole.attributes["ExperimentList"].attributes["listData"].named_items().items()
    ):
        path = f"{name}${key}".lstrip("$")
        own = [] if has_experiments(value) else parts(path, value, request)
        if is_matrix(value):
            own = [Part(path, "table", partial(matrix_table, value, names=dimnames(value)))]
        found += [replace(part, table=partial(_mapped, whole, key, part.table)) for part in own]
    return found


def _mapped(whole: RObject, experiment: str, read: Reader, request: Request) -> AbundanceTable:
    """One experiment, with the sample data that the sampleMap gives to its columns."""
    table = replace(read(request), format="MultiAssayExperiment")
    with reading(request, "R data", REMEDY):
        links = whole.attributes["sampleMap"].attributes["listData"].named_items()
        triples = zip(*(links[key].texts() for key in ("assay", "colname", _PRIMARY)), strict=True)
        primary_of = {column: unit for assay, column, unit in triples if assay == experiment}
    primaries = [primary_of.get(sample, sample) for sample in table.samples]
    own = table.sheet or SampleSheet(request.name, [ID_HEADER], [[s] for s in table.samples])
    header, rows = own.header, own.rows
    if len(set(primaries)) < len(primaries):
        header, rows = [*header, _PRIMARY], [[*r, p] for r, p in zip(rows, primaries, strict=True)]
        request.log.warn(
            f"{request.name}: its {len(primaries):,} columns are of "
            f"{counted(len(set(primaries)), 'subject or specimen', 'subjects or specimens')}. "
            f"Set design.subject or input.sum_by to {_PRIMARY}."
        )
    elif primaries != table.samples:
        request.log.info(
            f"{request.name}: the samples have their ids in the whole study's colData."
        )
        rows = [[primary, *row[1:]] for primary, row in zip(primaries, rows, strict=True)]
        table = replace(table, samples=primaries)
    sheet = replace(own, header=header, rows=rows)
    if shared := _sheet(whole.attribute("colData"), request):
        sheet = _joined(sheet, shared, primaries)
    return replace(table, sheet=sheet if len(sheet.header) > 1 else None)


def _joined(own: SampleSheet, shared: SampleSheet, keys: list[str]) -> SampleSheet:
    """With the columns of `shared` that `own` lacks. `keys` name the rows of `shared` to take."""
    added = [index for index, name in enumerate(shared.header) if name not in own.header]
    cells = {row[0]: [row[index] for index in added] for row in shared.rows}
    header = [shared.header[index] for index in added]
    return replace(
        own,
        header=own.header + header,
        rows=[r + cells.get(key, [""] * len(added)) for r, key in zip(own.rows, keys, strict=True)],
        categorical=own.categorical | shared.categorical.intersection(header),
    )


def _described(
    table: AbundanceTable,
    samples: RObject | None,
    taxa: RObject | None,
    request: Request,
    names: tuple[list[str], list[str]] = ([], []),
) -> AbundanceTable:
    table = replace(table, sheet=_sheet(samples, request, names[1]) or table.sheet)
    if taxa and _has_columns(taxa):
        try:
            table = replace(
                table, taxonomy=grid_taxonomy(frame_grid(taxa, request, names[0]), request)
            )
        except InputError:
            request.log.warn(f"{request.name}: ignored its tax_table, whose columns are not ranks.")
    return table


def _sheet(
    samples: RObject | None, request: Request, ids: list[str] | None = None
) -> SampleSheet | None:
    if not samples or not _has_columns(samples):
        return None
    sheet = grid_sheet(frame_grid(samples, request, ids), request)
    return replace(sheet, header=[ID_HEADER, *sheet.header[1:]])


def _has_columns(value: RObject) -> bool:
    return bool((value.attribute("listData") or value).items or value.strings)
