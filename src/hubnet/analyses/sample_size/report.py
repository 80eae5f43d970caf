"""Whether there were enough samples."""

from collections.abc import Iterator

from hubnet.report import words
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import Listing, Section, Sentence

# The growth of the stable edges over the last quarter of the samples that counts as a plateau.
LEVELLED = 0.05


def sections(results: ResultsView) -> Iterator[Section]:
    if curve := results.table("sample_size/curve").rows:
        note = "Agreement is the share of stable edges that two disjoint subsamples have in common."
        columns = "group samples subsamples stable_edges stable_low stable_high agreement"
        headings = {"stable_low": "Fewest", "stable_high": "Most"}
        table = Listing(
            "sample_size", "Subsamples", note, curve, columns, headings, "agreement", True
        )
        sentences = list(_about_sizes(results, curve))
        yield Section(
            "Were there enough samples?", "robustness", sentences, ["sample_size"], [table]
        )


def _about_sizes(results: ResultsView, curve: list[Row]) -> Iterator[str]:
    for group in results.groups:
        *smaller, whole = own = [row for row in curve if row["group"] == group.name]
        where = f"In {group.title}, " if len(results.groups) > 1 else ""
        if not smaller:
            yield words.sentence_case(f"{where}there are too few samples to subsample.")
            continue
        before = min(smaller, key=lambda row: abs(row["samples"] - 0.75 * whole["samples"]))
        growing = whole["stable_edges"] > (1 + LEVELLED) * before["stable_edges"]
        trend = "is still growing" if growing else "gains little from the last samples"
        text = (
            f"{where}the stable network {trend if whole['stable_edges'] else 'is empty'}: "
            f"{before['stable_edges']:,.0f} edges with {before['samples']:,.0f} samples, and "
            f"{whole['stable_edges']:,} with all {whole['samples']:,}."
        )
        for row in [row for row in own if row["agreement"] is not None][-1:]:
            text += (
                f" Two disjoint sets of {row['samples']:,.0f} share "
                f"{words.percent(row['agreement'])} of their stable edges."
            )
        yield Sentence(words.sentence_case(text), [group.name])
    equal = [row for row in curve if row["equal_size"]]
    if len(equal) > 1 and len({group.summary["samples"] for group in results.groups}) > 1:
        sizes = [f"{row['stable_edges']:,.0f} in {results.title(row['group'])}" for row in equal]
        least = min(group.summary["samples"] for group in results.groups)
        yield f"At an equal size of {least:,} samples, the stable edges are {words.listed(sizes)}."
