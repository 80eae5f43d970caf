"""Choosing the samples and their groups."""

from collections import Counter
from collections.abc import Mapping

from hubnet._errors import InputError
from hubnet.config.sections import (
    Settings,
)
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare import cohorts, design, repeats
from hubnet.prepare.loads import without_load
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.negatives import without_controls
from hubnet.prepare.source import Source
from hubnet.prepare.variables import Variable

MIN_GROUP = 5
ONLY_GROUP = "all"
MOST_DOSES = 10  # numbers with more distinct values are a scale, not groups


def choose_samples(
    sources: list[Source], metadata: Metadata, settings: Settings, log: Log
) -> tuple[dict[str, str], list[str]]:
    """Each chosen sample's group, in order of id, and the groups in their order."""
    samples = _matched(sources, metadata, log)
    samples = without_controls(samples, metadata, settings, log)
    samples = _selected(samples, metadata, settings.filter.samples, log)
    group_of, requested = _grouped(samples, metadata, settings, log)
    labels = sorted(set(group_of.values()))
    for source in sources:
        for sample in shallow_samples(source, list(group_of), settings.filter.min_depth, log):
            del group_of[sample]
    for sample in design.incomplete(list(group_of), metadata, settings.design, log):
        del group_of[sample]
    for sample in without_load(list(group_of), metadata, settings.design, log):
        del group_of[sample]
    where = metadata.name or sources[0].file
    if settings.group and not requested:
        _check_scale(metadata.find(settings.group, "group"), group_of, where, log)
    if cohort_of := design.labels_of("cohort", list(group_of), metadata, settings.design, log):
        group_of = cohorts.usable(group_of, cohort_of, log)
    groups = _large_groups(group_of, labels, requested, where, log)
    group_of = {sample: group for sample, group in group_of.items() if group in groups}
    subject_of = design.labels_of("subject", list(group_of), metadata, settings.design, log)
    if subject_of:
        group_of = repeats.usable(group_of, subject_of, log)
    if settings.design.balance:
        group_of = design.balanced(group_of, metadata, settings, log)
    _large_groups(group_of, groups, groups, where, log)
    return group_of, groups


def _matched(sources: list[Source], metadata: Metadata, log: Log) -> list[str]:
    other = metadata.name or sources[0].file
    for source in sources:
        ours, theirs = source.only_in_table, source.only_in_sheet
        sides = f"Only in {source.file}: {listing(ours)}.\nOnly in {other}: {listing(theirs)}."
        # One file may well hold a subset of the other's samples. Many strays on both sides
        # mean that the ids are spelt differently.
        if len(source.columns) < max(1, min(len(ours), len(theirs))):
            raise InputError(
                f"The sample ids of {source.file} and {other} do not match: they share "
                f"{len(source.columns):,}.\n{sides}\nSpell the ids alike in both files."
            )
        if ours or theirs:
            number = counted(len(ours) + len(theirs), "sample")
            log.warn(f"Left out {number} with no match. " + sides.replace("\n", " "))
            log.drop("sample", ours, f"in {source.file} but not in {other}")
            log.drop("sample", theirs, f"in {other} but not in {source.file}")
    shared = set.intersection(*(set(source.columns) for source in sources))
    # The order decides the random draws, and so must survive a change of letter case.
    return sorted(shared, key=lambda sample: (sample.casefold(), sample))


def _selected(
    samples: list[str], metadata: Metadata, selection: Mapping[str, tuple[str, ...]], log: Log
) -> list[str]:
    kept = samples
    for name, wanted in sorted(selection.items()):
        column = metadata.find(name, "filter.samples")
        labels = metadata.labels(column, list(metadata.columns[column]), log, wanted)
        values = metadata.spelt(wanted, set(labels.values()), column, "filter.samples")
        others = [sample for sample in kept if labels[sample] not in values]
        log.drop("sample", others, f"{column} is not among those of filter.samples")
        kept = [sample for sample in kept if labels[sample] in values]
    return kept


def _grouped(
    samples: list[str], metadata: Metadata, settings: Settings, log: Log
) -> tuple[dict[str, str], list[str] | None]:
    if not settings.group:
        if settings.groups:
            raise InputError("groups is set but group is not. Set group to their column's name.")
        return dict.fromkeys(samples, ONLY_GROUP), None
    column = metadata.find(settings.group, "group")
    labels = metadata.labels(column, samples, log, settings.groups or ())
    if blank := [sample for sample, label in labels.items() if not label]:
        log.drop("sample", blank, f"no value in {column}")
        log.warn(
            f"Left out {counted(len(blank), 'sample')} with no group in column {quoted(column)}: "
            f"{listing(blank)}."
        )
    labels = {sample: label for sample, label in labels.items() if label}
    if not settings.groups:
        if "NA" in labels.values():
            log.warn(
                f"{metadata.name}: 'NA' in column {quoted(column)} was read as a group's name. "
                "If it means missing, empty those cells or list the real groups under groups."
            )
        return labels, None
    requested = metadata.spelt(settings.groups, set(labels.values()), column, "groups")
    others = [sample for sample, label in labels.items() if label not in requested]
    log.drop("sample", others, "its group is not listed in groups")
    log.drop("group", set(labels.values()) - set(requested), "not listed in groups")
    return {sample: label for sample, label in labels.items() if label in requested}, requested


def shallow_samples(source: Source, samples: list[str], min_depth: float, log: Log) -> list[str]:
    if source.kind == "transformed":
        return []
    sums = source.table.values.sum(axis=0)
    least = min_depth if source.kind == "counts" else 0
    depth = {sample: sums[source.columns[sample]] for sample in samples}
    empty = [sample for sample in samples if depth[sample] == 0]
    shallow = [sample for sample in samples if 0 < depth[sample] < least]
    log.drop("sample", empty, f"empty in {source.file}")
    log.drop("sample", shallow, f"under filter.min_depth ({least:g} reads) in {source.file}")
    if lost := empty + shallow:
        tell = log.warn if len(lost) > len(samples) / 10 else log.info
        fault = f"under {least:g} reads (filter.min_depth)" if shallow else "nothing"
        tell(f"{source.file}: left out {counted(len(lost), 'sample')} with {fault}.")
    return lost


def _check_scale(column: str, group_of: dict[str, str], where: str, log: Log) -> None:
    """Point to design.gradient when the groups are the many values of a number or a date."""
    variable = Variable.read(column, list(group_of.values()))
    if variable.kind == "category" or len(variable.levels) <= MOST_DOSES:
        return
    groups = sum(size >= MIN_GROUP for size in Counter(group_of.values()).values())
    fault = (
        f"{where}: group names {quoted(column)}, a column of {variable.kind}s with "
        f"{len(variable.levels):,} different values. Each value would be a group of its own"
    )
    remedy = (
        f"To follow the network along it, unset group and set design.gradient to {quoted(column)}."
    )
    if not groups:
        raise InputError(f"{fault}, and none has {MIN_GROUP} samples. {remedy}")
    log.warn(
        f"{fault}, which gives {counted(groups, 'group')} of {MIN_GROUP} or more samples, and "
        f"{counted(groups * (groups - 1) // 2, 'pair')} to compare. {remedy}"
    )


def _large_groups(
    group_of: dict[str, str], labels: list[str], requested: list[str] | None, where: str, log: Log
) -> list[str]:
    sizes = Counter(group_of.values())
    small = [group for group in requested or labels if sizes[group] < MIN_GROUP]
    large = [group for group in requested or labels if sizes[group] >= MIN_GROUP]
    described = ", ".join(f"{quoted(group)} has {sizes[group]}" for group in small[:8])
    described += ", ..." if len(small) > 8 else ""
    if not large or (requested and small):
        reasons = Counter(row["reason"] for row in log.dropped if row["what"] == "sample")
        lost = "".join(f"\nLeft out {counted(n, 'sample')}: {why}." for why, n in reasons.items())
        raise InputError(
            f"{where}: a group needs at least {MIN_GROUP} samples, but "
            f"{described or 'no sample is left'}.{lost}\n"
            "Choose other groups (group, groups) or loosen the filters."
        )
    if small:
        reason = f"fewer than {MIN_GROUP} samples"
        log.drop("group", small, reason)
        members = [sample for sample, group in group_of.items() if group in small]
        log.drop("sample", members, f"its group has {reason}")
        alone = " One group is left, so nothing is compared." if len(large) == 1 else ""
        log.warn(f"Left out {counted(len(small), 'group')} with {reason}: {described}.{alone}")
    return large
