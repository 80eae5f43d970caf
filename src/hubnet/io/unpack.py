"""Opening a file, taking off its compression, and telling its kind from its content."""

import io
import re
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from hubnet._errors import InputError
from hubnet.io.limits import check_bytes
from hubnet.io.log import listing
from hubnet.io.readers import qza
from hubnet.io.signatures import COMPRESSIONS, KINDS, LENGTH, REFUSED, matching
from hubnet.io.table import Request

_WORKBOOKS = {"xl/workbook.xml": "xlsx", "xl/workbook.bin": "xls", "content.xml": "ods"}
_MOST_LAYERS = 4


class Content(NamedTuple):
    kind: str  # hdf5, parquet, json, r, xlsx, xls (which stands for .xlsb too), ods or text
    file: IO[bytes]
    artifact: str | None  # the type of the QIIME 2 artifact that it came out of


@contextmanager
def unpacked(path: Path, request: Request) -> Iterator[Content]:
    """The file's content, seekable. What is unpacked goes to a temporary file, not to memory."""
    if request.content is not None:
        with ExitStack() as stack:
            yield _innermost(io.BytesIO(request.content), stack, request)
        return
    if not path.is_file():
        fault = "is not a file" if path.exists() else "does not exist"
        raise InputError(f"{path} {fault}. Check the path.")
    check_bytes(path.stat().st_size, "file_mb", request)
    with ExitStack() as stack:
        with reading(request, "a file", "Check that it is complete and that you may read it."):
            content = _innermost(stack.enter_context(path.open("rb")), stack, request)
        yield content


@contextmanager
def reading(request: Request, what: str, remedy: str) -> Iterator[None]:
    """Libraries raise all kinds of errors on damaged files. Pass on their words, with a remedy."""
    try:
        yield
    except InputError:
        raise
    except BaseException as error:
        # A library written in Rust panics, and that is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        cause = f"{type(error).__name__}: {str(error)[:200]}"
        raise InputError(f"{request.name} cannot be read as {what} ({cause}). {remedy}") from error


def _innermost(file: IO[bytes], stack: ExitStack, request: Request) -> Content:
    artifact = None
    for _ in range(_MOST_LAYERS):
        start = file.read(LENGTH)
        file.seek(0)
        if refusal := matching(REFUSED, start):
            raise InputError(f"{request.name} is {refusal}.")
        kind = matching(KINDS, start) or "text"
        if compression := matching(COMPRESSIONS, start):
            packed = compression.open(file)
        elif kind == "zip":
            archive = stack.enter_context(zipfile.ZipFile(file))
            if book := next((k for m, k in _WORKBOOKS.items() if m in archive.namelist()), None):
                check_bytes(sum(m.file_size for m in archive.infolist()), "unpacked_mb", request)
                file.seek(0)
                return Content(book, file, artifact)
            inside = qza.data_member(archive, request)
            member, artifact = inside or (_only_member(archive, request), artifact)
            check_bytes(archive.getinfo(member).file_size, "unpacked_mb", request)
            packed = archive.open(member)
        else:
            return Content(kind, file, artifact)
        file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        with packed:
            while block := packed.read(1 << 20):
                check_bytes(file.tell() + len(block), "unpacked_mb", request)
                file.write(block)
        file.seek(0)
    raise InputError(f"{request.name} is compressed many times over. Unpack it first.")


def _only_member(archive: zipfile.ZipFile, request: Request) -> str:
    names = [n for n in archive.namelist() if not re.search(r"/$|__MACOSX|\.DS_Store", n)]
    if "Index/Document.iwa" in names:
        raise InputError(f"{request.name}: save this kind of spreadsheet as .xlsx or CSV.")
    if len(names) != 1:
        raise InputError(
            f"{request.name} is a zip archive of {len(names)} files ({listing(names)}). "
            "Unpack it, and give the table itself."
        )
    return names[0]
