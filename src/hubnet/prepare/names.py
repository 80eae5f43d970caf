"""Names for tables and labels for figures."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from hubnet.io.lineage import is_lineage

LABEL_LENGTH = 32
_VAGUE = re.compile(
    r"(uncultured|metagenome|gut[_ ]metagenome|ambiguous[_ ]taxa|other|incertae[_ ]sedis).*|sp\.?",
    re.IGNORECASE,
)
_OPAQUE = re.compile(r"[ACGTUN]{30,}|[0-9a-f]{32,}", re.IGNORECASE)


def lineage_name(lineage: Sequence[str], ranks: Sequence[str]) -> str:
    """`Bacteroides`, `Bacteroides fragilis`, `unclassified Clostridiales`, `uncultured (X)`."""
    telling = [name for name in lineage[:-1] if name and not _VAGUE.fullmatch(name)]
    last = lineage[-1]
    if not last:
        return " ".join(["unclassified", *telling[-1:]])
    if _VAGUE.fullmatch(last):
        return f"{last} ({telling[-1]})" if telling else last
    if list(ranks[-2:]) == ["genus", "species"] and lineage[-2] and last[0].islower():
        return f"{lineage[-2]} {last}"
    return last


def lineage_names(lineages: Sequence[Sequence[str]], ranks: Sequence[str]) -> list[str]:
    """Unique names. Namesakes get the lowest rank that tells them apart."""
    names = [lineage_name(lineage, ranks) for lineage in lineages]
    namesakes = defaultdict(list)
    for index, name in enumerate(names):
        namesakes[name].append(index)
    for name, twins in namesakes.items():
        if len(twins) == 1:
            continue
        levels = range(len(ranks) - 1, -1, -1)
        level = max(levels, key=lambda level: len({lineages[twin][level] for twin in twins}))
        for twin in twins:
            mark = lineages[twin][level]
            if not mark or mark in name:
                # As with the phylum and the class that are both called Actinobacteria.
                known = [rank for rank, part in zip(ranks, lineages[twin], strict=True) if part]
                mark = known[-1] if known else "no lineage"
            names[twin] = f"{name} ({mark})"
    return numbered(names)


def feature_label(feature: str, lineage: Sequence[str], ranks: Sequence[str]) -> str:
    """For an OTU or ASV: its lowest known name, with the id where that is short."""
    known = max((i + 1 for i, name in enumerate(lineage) if name), default=0)
    name = lineage_name(lineage[:known], ranks[:known]) if known else ""
    if _OPAQUE.fullmatch(feature):
        return name or (feature[:8] if re.search(r"\d", feature) else "ASV")
    if name and (is_lineage(feature) or len(feature) > LABEL_LENGTH):
        return lineage_name(lineage, ranks)
    if not name or re.split(r"[ _]", name)[0].casefold() in feature.casefold():
        return feature
    return f"{name} {feature}" if len(feature) <= 12 else name


def short_labels(labels: Sequence[str]) -> list[str]:
    return numbered([_shortened(label) for label in labels])


def _shortened(label: str) -> str:
    if len(label) > LABEL_LENGTH:
        label = label.replace("unclassified ", "uncl. ")
    if len(label) <= LABEL_LENGTH:
        return label
    # Names that share a long beginning differ at their end.
    return f"{label[: LABEL_LENGTH - 11]}…{label[-10:]}"


def numbered(names: Sequence[str]) -> list[str]:
    """The names, with a number after each that is not unique."""
    times, taken, last = Counter(names), set(names), Counter[str]()
    unique = []
    for name in names:
        candidate = name
        while times[name] > 1 and candidate in taken:
            last[name] += 1
            candidate = f"{name} {last[name]}"
        taken.add(candidate)
        unique.append(candidate)
    return unique
