"""What tools add to a sample's id when they name a column after a file or a measure."""

import os
import re
from collections.abc import Collection, Iterator

# CoverM's measures that are abundances, the best for a network first, and those that are not.
ABUNDANCES = (
    *("Read Count", "Relative Abundance (%)", "TPM", "RPKM", "Trimmed Mean", "Mean"),
    "Reads per base",
)
OTHER_MEASURES = ("Covered Bases", "Covered Fraction", "Variance", "Length", "ANIr")

_ENDINGS = (
    r"txt|[ct]sv|tab|out(put)?|biom|json|gz|bz2|zst|f(ast)?[aq]|fna|[bs]am|cram|sig|sketch",
    r"k?reports?|k2(report)?|kraken(2|uniq)?|bracken([._](species|genus|genuses|[sg]))?|mpa",
    r"profiled?|metaphlan\d?|bugs[._]list|motus?|relab|sylph(mpa)?|sylsp|kaiju|centrifuge|emu",
    r"taxonomic|genefamilies|pathabundance|rel[._-]abundance|(threshold[.-][\d.]+)",
    r"abundance([.-](rpks?|cpm|relab))?|counts?|reads|cpm|tpm|rpkm",
    r"kneaddata|(un)?paired|trimmed|filt(ered)?|clean(ed)?|sorted|merged|dedup|unmapped",
    r"s\d+(_l\d{3})?_r[12]_001",  # Illumina's
    # With R's dots in place of spaces and brackets, too.
    *(re.sub(r"\W", ".", measure) for measure in ABUNDANCES),
)
_DECORATION = re.compile(rf"[ ._-]({'|'.join(_ENDINGS)})$", re.IGNORECASE)
_FILE_NAME = re.compile(r".*\.[A-Za-z]\w+")
# bcl2fastq adds the sample's row in the run's sheet, and perhaps the lane and the read.
_SAMPLE_NUMBER = re.compile(
    r"(?<=.)[_.]S\d+([_.]L\d{3}([_.].*)?|[_.]R[12](_001)?)?$", re.IGNORECASE
)


def undecorated(ids: Collection[str]) -> Iterator[dict[str, str]]:
    """Each id under ever shorter names, starting with itself."""
    shortened = list(_without_tools_endings(ids))
    yield from shortened
    # Last, because `Gut_S1` may well be a sample's whole name.
    for stems in shortened:
        cut = {name: _SAMPLE_NUMBER.sub("", stem) for name, stem in stems.items()}
        if cut != stems:
            yield cut


def differ_in_sample_number(one: str, other: str) -> bool:
    """Whether both have the likes of `_S1`, and share none, as `Gut_S1` and `Gut_S2`."""
    ours, theirs = (set(re.findall(r"(?i)[_.]S0*(\d+)", name)) for name in (one, other))
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _without_tools_endings(ids: Collection[str]) -> Iterator[dict[str, str]]:
    yield {name: name for name in ids}
    stems = {name: _without_endings(name) for name in ids}
    changed = [name for name in ids if stems[name] != name or _FILE_NAME.fullmatch(name)]
    # `12/3` is no path, unless it has a file's ending or all ids lie in one folder.
    in_one_folder = len({_folder(name) for name in ids}) == 1 < len(ids)
    paths = set(ids if in_one_folder else changed)

    def without_folders(names: dict[str, str]) -> dict[str, str]:
        return {
            name: stem[len(_folder(stem)) :] if name in paths else stem
            for name, stem in names.items()
        }

    if paths:
        yield without_folders(stems)
    if len(changed) == len(ids) > 2:
        # What all files' names end in, such as a database or `_R1`, tells no sample from another.
        shared = os.path.commonprefix([stem[::-1] for stem in stems.values()])  # noqa: RUF071
        for mark in re.finditer(r"[ ._/\\-]", shared):
            yield without_folders({name: stem[: -mark.end()] for name, stem in stems.items()})


def _without_endings(name: str) -> str:
    while (ending := _DECORATION.search(name)) and ending.start():
        name = name[: ending.start()]
    return name


def _folder(name: str) -> str:
    return name[: max(name.rfind("/"), name.rfind("\\")) + 1]
