"""Subjects, strata and equal group sizes."""

import re
from collections import Counter, defaultdict

from hubnet._errors import InputError
from hubnet._random import stream
from hubnet.config.sections import (
    DesignSettings,
    Settings,
)
from hubnet.io.ids import bare
from hubnet.io.log import Log, counted, listing, quoted
from hubnet.prepare import covariates
from hubnet.prepare.metadata import Metadata
from hubnet.prepare.variables import SUBJECT_HEADER, Variable, missing


def incomplete(
    samples: list[str], metadata: Metadata, design: DesignSettings, log: Log
) -> list[str]:
    """The samples that lack a value which the design needs. They are logged as dropped."""
    named = {"design.subject": design.subject, "design.strata": design.strata}
    named["design.cohort"] = design.cohort
    needed = [(name, setting) for setting, name in named.items() if name]
    needed += [(name, "design.covariates") for name in design.covariates]
    needed += [(name, "design.variables") for name in design.variables]
    lost: list[str] = []
    for name, setting in needed:
        if setting == "design.covariates" and name == covariates.LOG_DEPTH:
            continue
        column = metadata.find(name, setting)
        cells = {sample: metadata.columns[column][sample] for sample in samples}
        lacking = missing(cells)
        if setting == "design.variables":
            known = Variable.read(column, list(cells.values())).known
            lacking |= {sample for sample, has in zip(cells, known, strict=True) if not has}
        lacking -= set(lost)
        if lacking:
            log.drop("sample", lacking, f"no value in {column} ({setting})")
            log.warn(
                f"Left out {counted(len(lacking), 'sample')} with no value in column "
                f"{quoted(column)} ({setting}): {listing(lacking)}."
            )
            lost += lacking
        elif "NA" in cells.values():
            log.warn(
                f"{metadata.name}: 'NA' in column {quoted(column)} was read as a name. "
                "If it means missing, empty those cells."
            )
    return lost


def labels_of(
    key: str, samples: list[str], metadata: Metadata, design: DesignSettings, log: Log
) -> dict[str, str]:
    """Each sample's `subject`, `strata` or `cohort` label; nothing if that key is not set."""
    if not (column := getattr(design, key)):
        return {}
    return metadata.labels(metadata.find(column, f"design.{key}"), samples, log)


def balanced(
    group_of: dict[str, str], metadata: Metadata, settings: Settings, log: Log
) -> dict[str, str]:
    """A seeded choice of whole subjects that leaves no group larger than the smallest was."""
    subject_of = labels_of("subject", list(group_of), metadata, settings.design, log)
    members = defaultdict(list)
    for sample in group_of:
        members[subject_of.get(sample, sample)].append(sample)
    units = list(members.values())
    units = [units[i] for i in stream(settings.seed, "balance").permutation(len(units))]
    # Subjects that span groups go first: pairs are worth more than single samples.
    units.sort(key=lambda unit: -len({group_of[sample] for sample in unit}))
    before = Counter(group_of.values())
    target = min(before.values())
    sizes: Counter[str] = Counter()
    kept = set()
    for unit in units:
        grown = sizes + Counter(group_of[sample] for sample in unit)
        if max(grown.values()) <= target:
            sizes = grown
            kept.update(unit)
    log.drop("sample", group_of.keys() - kept, "not drawn by design.balance")
    kept_sizes = ", ".join(
        f"{quoted(name)} {sizes[name]} of {before[name]}" for name in sorted(before)
    )
    whole = ", keeping subjects whole" if subject_of else ""
    log.info(f"design.balance drew samples at random{whole}: {kept_sizes}.")
    return {sample: group for sample, group in group_of.items() if sample in kept}


def check_strata(
    group_of: dict[str, str],
    subject_of: dict[str, str],
    stratum_of: dict[str, str],
    metadata: Metadata,
    log: Log,
) -> None:
    """Refuse strata within which labels cannot be permuted."""
    if not stratum_of:
        return
    if subject_of:
        split = [name for name, seen in _spread(subject_of, stratum_of).items() if len(seen) > 1]
        if split:
            raise InputError(
                f"{metadata.name}: design.strata splits the samples of "
                f"{counted(len(split), 'subject')} ({listing(split)}), but a subject is "
                "relabelled as a whole, within one stratum. Move that column from design.strata "
                "to design.covariates."
            )
    if len(set(group_of.values())) > 1:
        pure = {name for name, seen in _spread(stratum_of, group_of).items() if len(seen) == 1}
        if pure == set(stratum_of.values()):
            raise InputError(
                f"{metadata.name}: design.strata is confounded with the group: every stratum "
                "holds a single group, so no label can be permuted and no test can tell the two "
                "apart. Unset design.strata, and report the confounding."
            )
        if pure:
            log.warn(
                f"Strata with a single group add nothing to the tests: {listing(pure)} "
                "(design.strata)."
            )


def warn_of_subjects(samples: list[str], metadata: Metadata, settings: Settings, log: Log) -> None:
    """Point out columns that look like the ids of subjects sampled more than once."""
    used = [settings.group, settings.design.strata, *settings.design.covariates]
    used += [*settings.design.variables, settings.design.cohort]
    for column, cells in sorted(metadata.columns.items()):
        if bare(column) in {bare(name) for name in used if name}:
            continue
        sizes = Counter(cells[sample] for sample in samples if cells[sample] not in ("", "NA"))
        repeated = sum(size for size in sizes.values() if size > 1)
        named = SUBJECT_HEADER.fullmatch(bare(column)) and len(sizes) > 1 and repeated
        # Under another header: many short codes such as M12, each used a few times.
        coded = (
            len(sizes) >= max(8, len(samples) / 12)
            and repeated >= 0.8 * len(samples)
            and all(re.fullmatch(r"[^\W\d]+[\W_]?\d+", label) for label in sizes)
        )
        if named or coded:
            log.warn(
                f"Column {quoted(column)} looks like subject ids: {repeated} samples share theirs "
                "with another. Samples of one subject are not independent, which gives false "
                f"edges and small p-values. If so, set design.subject to {quoted(column)}."
            )


def _spread(key_of: dict[str, str], value_of: dict[str, str]) -> dict[str, set[str]]:
    """The values that each key's samples have."""
    seen = defaultdict(set)
    for sample, key in key_of.items():
        seen[key].add(value_of[sample])
    return seen
