"""HDF5 files, which are BIOM 2 or AnnData."""

from typing import IO, Any

import h5py

from hubnet._errors import InputError
from hubnet.io.limits import check_bytes
from hubnet.io.readers import biom, h5ad
from hubnet.io.table import AbundanceTable, Request
from hubnet.io.unpack import reading

_REMEDY = "Check that it is complete, or export the table as TSV (`biom convert --to-tsv`)."


def read(file: IO[bytes], request: Request) -> AbundanceTable:
    with reading(request, "BIOM HDF5 or AnnData", _REMEDY), h5py.File(file, "r") as root:
        _check(root, request)
        if "observation" in root and "sample" in root:
            return biom.read_hdf5(root, request)
        if "obs" in root and "var" in root and "mod" not in root:
            return h5ad.read(root, request)
    raise InputError(
        f"{request.name} is an HDF5 file, but neither BIOM nor AnnData. Export the table as TSV."
    )


def _check(root: h5py.File, request: Request) -> None:
    """Before anything is read: its size, and links to other files."""
    sizes = []

    def visit(name: str, link: Any) -> bool | None:
        item = root[name] if isinstance(link, h5py.HardLink) else None
        if isinstance(item, h5py.Dataset):
            sizes.append(item.nbytes)
            return bool(item.external or item.is_virtual) or None
        return item is None or None

    if root.visititems_links(visit):
        raise InputError(f"{request.name} links to data elsewhere. {_REMEDY}")
    check_bytes(sum(sizes), "unpacked_mb", request)
