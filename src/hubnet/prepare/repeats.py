"""Subjects that were sampled more than once in a group."""

from collections import Counter

from hubnet.io.log import Log, counted, listing

FEWEST_CONTRASTS = 4


def usable(group_of: dict[str, str], subject_of: dict[str, str], log: Log) -> dict[str, str]:
    """The samples of a study in which either every subject repeats in its groups, or none does.

    A within-subject network loses a subject's only sample with its mean, so every group must have
    repeats enough to live on. Otherwise a subject keeps its first sample in each group.
    """
    cell_of = {sample: (group, subject_of[sample]) for sample, group in group_of.items()}
    sizes = Counter(cell_of.values())
    groups = ([n for (own, _), n in sizes.items() if own == g] for g in set(group_of.values()))
    if all(map(_enough_repeats, groups)):
        lost = {sample for sample, cell in cell_of.items() if sizes[cell] == 1}
        reason = "its subject's only sample in the group, in a within-subject study"
        why = "The networks are within-subject, to which a subject's only sample adds nothing"
    else:
        first = {cell: sample for sample, cell in reversed(cell_of.items())}
        lost = group_of.keys() - first.values()
        reason = "a further sample of its subject, where too few subjects repeat"
        why = (
            "Not every group has enough repeats for a within-subject network, so each subject "
            "keeps one sample per group, the first by id (filter.samples can choose another)"
        )
    if lost:
        log.drop("sample", lost, reason)
        log.warn(f"{why}. Left out {counted(len(lost), 'sample')}: {listing(lost)}.")
    return {sample: group for sample, group in group_of.items() if sample not in lost}


def _enough_repeats(sizes: list[int]) -> bool:
    samples = sum(sizes)
    return sizes.count(1) <= samples / 2 and samples - len(sizes) >= FEWEST_CONTRASTS
