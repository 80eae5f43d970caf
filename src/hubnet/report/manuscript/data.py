"""How the samples and taxa were chosen and transformed."""

import re
from collections import Counter
from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.estimate.methods import method
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView

MOST_NAMED = 3
# The reasons of preparation/dropped that name a setting, as a manuscript gives them.
_REASONS = {
    r"^under filter\.min_depth \((.*?)\).*": r"fewer than \1",
    r"^empty in .*": "no reads",
    r"^its group is not listed in groups": "in other groups",
    r"^(.*) is not among those of filter\.samples": r"with another value of \1",
    r"^not drawn by design\.balance": "at random, to balance the groups",
    r" \(\w+\.\w+\)": "",
}


def short(results: ResultsView) -> Iterator[str]:
    settings, prepared = results.settings, results.preparation
    sizes = [f"{results.title(g['name'])}, n = {g['samples']:,}" for g in prepared["groups"]]
    if len(sizes) > MOST_NAMED:
        sizes = [f"{len(sizes)} groups of {words.span(g['samples'] for g in prepared['groups'])}"]
    level = f" at the {prepared['rank']} level" * (prepared["rank"] != "none")
    share = settings.filter.min_prevalence if results.kinds != {"transformed"} else 0
    whose = "a group's" if len(results.groups) > 1 else "the"
    measured = " in the cohorts that measured it" * bool(settings.design.cohort)
    yield (
        f"We analysed {words.counted(prepared['samples'], 'sample')}"
        + f" ({'; '.join(sizes)})" * bool(settings.group)
        + f" and {words.counted(prepared['taxa'], 'taxon', 'taxa')}{level}"
        + f", each present in at least {words.exact_percent(share)} of {whose} samples{measured}"
        * bool(share)
        + "."
    )
    if _is_transformed_here(results) and settings.transform.zeros == "scores":
        scale = words.scale(results)
        yield f"We converted abundances to normal scores of {scale}, allowing for count noise."
    elif _is_transformed_here(results):
        yield _replaced(results, results.kinds)
    if covariates := _covariates(results):
        yield f"We regressed out {words.listed(covariates)}."
    if prepared["within_subject"]:
        yield "Each subject's mean was removed, so associations are within subjects."


def full(results: ResultsView) -> Iterator[str]:
    yield from _samples(results)
    yield from _taxa(results, results.kinds)
    yield from _transform(results, results.kinds)


def own(results: ResultsView) -> Iterator[str]:
    if _is_transformed_here(results) and results.settings.transform.zeros != "pseudocount":
        scores = results.settings.transform.zeros == "scores"
        yield "normal scores" if scores else "replacement of zeros"


def _is_transformed_here(results: ResultsView) -> bool:
    """A published recipe brings its own transform."""
    return results.kinds != {"transformed"} and not method(results.settings.model).recipe


def _covariates(results: ResultsView) -> list[str]:
    covariates = results.settings.design.covariates
    return ["log sequencing depth" if name == "log_depth" else name for name in covariates]


def _samples(results: ResultsView) -> Iterator[str]:
    settings, prepared = results.settings, results.preparation
    if runs := settings.input.sum_by:
        how = "averaged" if results.kinds == {"relative"} else "added up"
        yield f"Sequencing runs with the same {runs} were {how}."
    if chosen := settings.filter.samples:
        rules = (f"{column} was {' or '.join(values)}" for column, values in chosen.items())
        yield f"Only samples for which {words.listed(rules)} were considered."
    if "counts" in results.kinds and (depth := settings.filter.min_depth):
        yield f"A sample needed at least {words.counted(depth, 'read')}."
    if settings.design.balance and len(prepared["groups"]) > 1:
        yield "Groups were subsampled at random to at most the size of the smallest."
    if dropped := results.table("preparation/dropped").where(what="sample"):
        counts = Counter(_plain_reason(row["reason"]) for row in dropped)
        reasons = (
            f"{words.counted(count, 'sample')} ({why})" for why, count in counts.most_common()
        )
        yield f"We left out {words.listed(reasons)}."
    if blanks := results.table("preparation/negative_controls").rows:
        test = "Mann\N{EN DASH}Whitney test" + " by permutation" * (settings.defaults > 2)
        count = words.counted(blanks[0]["controls"], "negative control")
        yield (
            f"Taxa with higher shares in {count} "
            f"than in the samples (one-sided {test}, P of at most {LEVEL}) were flagged but kept."
        )
    subjects = bool(settings.design.subject)
    sizes = [
        f"{group['name']} (n = {group['samples']:,}"
        + (f" from {words.counted(group['subjects'], 'subject')})" if subjects else ")")
        for group in prepared["groups"]
    ]
    analysed = f"We analysed {words.counted(prepared['samples'], 'sample')}"
    if settings.group:
        analysed += f", grouped by {settings.group}: {words.listed(sizes)}"
    elif subjects:
        analysed += f" from {words.counted(prepared['groups'][0]['subjects'], 'subject')}"
    yield f"{analysed}."


def _plain_reason(reason: str) -> str:
    for pattern, plain in _REASONS.items():
        reason = re.sub(pattern, plain, reason)
    return reason


def _taxa(results: ResultsView, kinds: set[str]) -> Iterator[str]:
    filters, prepared = results.settings.filter, results.preparation
    tables = len(prepared["inputs"])
    if tables > 1:
        yield f"{tables} tables were filtered and transformed separately, and then joined."
    if filters.exclude_taxa:
        yield f"Taxa classified as {' or '.join(filters.exclude_taxa)} were removed."
    if prepared["rank"] != "none":
        which = "Abundances of the first table" if tables > 1 else "Abundances"
        yield f"{which} were analysed at the {prepared['rank']} level."
    total = words.counted(prepared["taxa"], "taxon", "taxa")
    if kinds == {"transformed"}:
        yield f"The networks had {total} as nodes."
        return
    share = filters.min_prevalence
    seen = f"at least {words.exact_percent(share)}" if share else "any"
    several = len(results.groups) > 1
    scope = (
        "In the tables that were not already transformed, we" if "transformed" in kinds else "We"
    )
    if filters.nodes == "own" and several:
        sizes = words.span(group.summary["taxa"] for group in results.groups)
        yield (
            f"{scope} kept for each group the taxa present in {seen} of its samples "
            f"({sizes} per group, {total} in all)."
        )
    else:
        where = "the samples of at least one group" if several else "the samples"
        yield f"{scope} kept the taxa present in {seen} of {where} ({total} in all)."
    if filters.min_share:
        least = f"at least {words.exact_percent(filters.min_share)}{' in one group' * several}"
        yield f"These taxa also had a mean share of {least}."
    if filters.most_abundant:
        yield f"Their number was limited to the {filters.most_abundant} most abundant."
    if any(node["absent"] for group in results.groups for node in group.nodes.values()):
        yield "A taxon seen in fewer than three samples of a group was given no edges there."


def _replaced(results: ResultsView, kinds: set[str]) -> str:
    transform, load = results.settings.transform, results.settings.design.load
    if transform.zeros == "scores":
        mean = (
            "reads per unit of total load and by its taxon's absolute abundance"
            if load
            else "size factor (a precision-weighted geometric mean of its taxa) and by its "
            "taxon's log-ratio to that factor"
        )
        within = " within groups" * (len(results.groups) > 1)
        phrase = (
            f"Each count was modelled as Poisson, with a mean set by its sample's {mean}. The "
            f"distribution of each taxon's {words.scale(results)} was estimated nonparametrically"
            f"{within}, and every count, zeros included, was replaced by the posterior mean of "
            "its normal score."
        )
        if "relative" in kinds:
            phrase += " Relative abundances were counted in units of their sample's smallest."
        return phrase
    by = "were replaced by"
    if transform.zeros == "censored":
        by += " their expected value under a log-normal model per taxon, left-censored at"
    fills = {
        "counts": f"zero counts {by} {transform.pseudocount:g}",
        "relative": f"zero relative abundances {by} half the smallest positive value",
    }
    used = ", ".join(fill for kind, fill in fills.items() if kind in kinds)
    scale = words.scale(results) if load else f"centred log-ratios ({cite('clr')})"
    return f"{words.sentence_case(used)}, and abundances were transformed to {scale}."


def _transform(results: ResultsView, kinds: set[str]) -> Iterator[str]:
    transform, removed = results.settings.transform, []
    if _is_transformed_here(results):
        yield _replaced(results, kinds)
        reference = "log size factor" if transform.zeros == "scores" else "mean log abundance"
        if transform.residualise and not results.settings.design.load:
            removed = [f"each sample's {reference}"]
    if "transformed" in kinds:
        yield "Values that were supplied already transformed were used as they were."
    removed += _covariates(results)
    if removed:
        yield f"Before every fit, we regressed {words.listed(removed)} out of each taxon's values."
    if results.preparation["within_subject"]:
        yield (
            "Because subjects were sampled repeatedly, each subject's mean within a group was "
            "removed and the sample size reduced to match, so the networks describe "
            "within-subject associations."
        )
    elif any(group["subjects"] < group["samples"] for group in results.preparation["groups"]):
        yield "Repeated samples of a subject were all kept, but counted once in the sample size."
