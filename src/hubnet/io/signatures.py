"""What a file's first bytes say about its kind. Light to import: the Snakefile asks."""

import bz2
import gzip
import lzma
import re
from pathlib import Path
from typing import Any

LENGTH = 512
COMPRESSIONS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh\d(1A|\x17r)": bz2, rb"\xfd7zXZ": lzma}
KINDS = {
    rb"\x89HDF": "hdf5",
    rb"PAR1[\x00-\x08\x15]": "parquet",
    rb"(\xef\xbb\xbf)?\s*\{\s*\"": "json",
    rb"RD[ABX][23]\n|[XB]\n\x00|B\n[\x02\x03]|A\r?\n[23]\r?\n": "r",
    rb"\xd0\xcf\x11\xe0": "xls",
    rb"PK(\x03\x04|\x05\x06)": "zip",
}
REFUSED = {
    rb"\x28\xb5\x2f\xfd": "compressed with zstd. Unpack it with `zstd -d`",
    rb"(?s).{257}ustar": "a tar archive. Unpack it, and give the table itself",
    rb"version https://git-lfs": "a Git LFS pointer, not the data. Run `git lfs pull`",
    rb"(?i)\s*<(!doctype|html|\?xml)": "a web page or XML. Download or export the table itself",
    rb"%PDF|\{\\rtf": "a document. Export the table as CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which could run code. Export the table as CSV",
    rb">[^\n\t,]*\r?\n[ACGTN]{20}|@[^\n]*\n[ACGTN]{20}": "a file of sequences. Give a table",
}


def matching(patterns: dict[bytes, Any], start: bytes) -> Any:
    return next((value for pattern, value in patterns.items() if re.match(pattern, start)), None)


def is_plain_text(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return not matching(KINDS | COMPRESSIONS, file.read(LENGTH))
    except OSError:
        return False
