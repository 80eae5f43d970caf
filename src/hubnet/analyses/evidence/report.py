"""What the report says of the evidence."""

from collections.abc import Iterator

from hubnet._level import LEVEL
from hubnet.analyses.evidence.stage import FEW_SAMPLES, MOST_TAXA, RANK_DRAWS
from hubnet.analyses.networks.report.manuscript import FEWEST_SUBJECTS
from hubnet.report import words
from hubnet.report.manuscript.references import cite, reference
from hubnet.report.results import ResultsView, Row
from hubnet.report.section import HEADLINE, Line, Listing, Notice, Section
from hubnet.report.sentences import Constant, Sentence, capitalised, in_group, say

LEADERS = 3
LIKELY_HUB = 0.9
# Leaders are not named if all of their ranks' ranges reach beyond this share of the taxa.
UNSETTLED = 0.4
# A standard error of the probabilities beyond this draws a warning.
MOST_DISAGREEMENT = 0.15
_SAMPLER = reference(
    "Wang 2015",
    "Wang H (2015). Scaling it up: stochastic search structure learning in graphical models. "
    "Bayesian Analysis 10(2):351\N{EN DASH}377.",
)


def answers(results: ResultsView) -> Iterator[Line]:
    leaders = {group.name: _leaders(results, group.name) for group in results.groups}
    for group, text in leaders.items():
        yield Line("hubs", text, f"leaders {group}", "essential" if len(leaders) < 3 else "useful")
    if any(_settled(_ranked(results, group)) for group in leaders):
        text = "Connected means correlated: such taxa need not be hubs."
        yield Line("hubs", text, "well connected", "essential")
    yield from _second_criterion(results)
    if sampled := [row for row in _sampled(results) if row["stable_edges"]]:
        template = "{expected_false:.1f} of {stable_edges}{where}"
        each = [say(results, template, r, where=in_group(results, r["group"])) for r in sampled]
        text = say(results, "Stable edges expected to be false: {each:4}.", each=each)
        yield Line("trust", text, "false edges", "essential")
        yield Line("trust", "", "stable edges")
    yield Line("trust", _best_pair(results), "surest pair", "essential")


def notices(results: ResultsView) -> Iterator[Notice]:
    few = any(group["subjects"] < FEWEST_SUBJECTS for group in results.preparation["groups"])
    if few and results.preparation["within_subject"] and not results.settings.design.time:
        text = (
            "With so few subjects, the q values of pairs cannot allow for samples that resemble "
            "the one before, and may be far too small. If the samples are series, set design.time."
        )
        yield Notice("warning", "drift", text)
    sampled = _sampled(results)
    for row in sampled:
        if row["disagreement"] > MOST_DISAGREEMENT:
            template = (
                "The sampler's chains disagree{where}: edge probabilities have a standard error of "
                "{disagreement:.2f}. Raise evidence.chains."
            )
            text = say(results, template, row, where=in_group(results, row["group"]))
            yield Notice("warning", "chains", text)
    if sampled and all(row["disagreement"] <= MOST_DISAGREEMENT for row in sampled):
        template = (
            "The sampler's chains leave the likelier edges' probabilities a standard error of at "
            "most {disagreement:.2f}."
        )
        worst = max(sampled, key=lambda row: row["disagreement"])
        yield Notice("ok", "chains", say(results, template, worst))
    if not sampled and results.settings.evidence.probabilities == "auto":
        template = (
            "With more than {most} taxa, edges and hubs were given no probabilities. To get them, "
            "set evidence.probabilities to true; their time grows with the cube of the taxa."
        )
        yield Notice("note", "chains", say(results, template, most=Constant(MOST_TAXA)))


def sections(results: ResultsView) -> Iterator[Section]:
    pairs, taxa = results.frame("evidence/pairs"), results.table("evidence/taxa").rows
    sentences = [_counts(results, row) for row in results.table("evidence/summary").rows]
    if _sampled(results):
        sentences += _about_hubs(results)
    order = ["probability", "q_value"]
    yield Section(
        "The evidence for each pair and taxon",
        "hubs",
        sentences,
        tables=[
            Listing(
                "evidence_taxa",
                "The most connected taxa",
                "Connectivity sums a taxon's squared correlations, direct or not. A scarce taxon "
                "has few reads or is in few samples.",
                sorted((row for row in taxa if row["rank"]), key=lambda row: row["rank"]),
                "group taxon connectivity rank rank_low rank_high hub_probability scarce",
                {"rank_low": "Best rank", "rank_high": "Worst rank"},
            ),
            Listing(
                "evidence_pairs",
                "The likeliest edges",
                "The q value is for an association of any kind, the probability for a direct one.",
                pairs.sort_values(order, ascending=[False, True], kind="stable"),
                "group source target probability probable stable correlation correlation_low "
                "correlation_high q_value samples_with_both",
                {"correlation_low": "Low", "correlation_high": "High"},
            ),
        ],
        folded=True,
    )


def short_methods(results: ResultsView) -> Iterator[str]:
    sampled = ", and edge probabilities came from a Bayesian model" * bool(_sampled(results))
    yield f"Taxa were ranked by their summed squared correlations{sampled}."


def full_methods(results: ResultsView) -> Iterator[str]:
    repeats = " and repeated subjects" * results.preparation["within_subject"]
    yield (
        "Each pair's correlation of normal scores was corrected for the estimate of the samples' "
        "size factors, and tested by the moments of its permutation distribution, with a design "
        f"effect for unequal noise{repeats}; q values were computed within each network "
        f"({cite('fdr')}). A taxon's connectivity was the sum of its squared correlations, and the "
        f"95% range of its rank came from {RANK_DRAWS} Bayesian bootstrap samples."
    )
    if sampled := _sampled(results):
        share = words.exact_percent(results.settings.evidence.false_share)
        yield (
            f"Probabilities of edges and hubs came from {sampled[0]['chains']} chains of a Gibbs "
            f"sampler for sparse precision matrices (after {_SAMPLER}), in which the true scores, "
            "the size factors and each taxon's tendency to have edges were unknowns. The likeliest "
            f"edges were called probable, up to an expected false share of {share}."
        )


def own_methods(results: ResultsView) -> Iterator[str]:
    yield "evidence for pairs and taxa"


def _sampled(results: ResultsView) -> list[Row]:
    return [row for row in results.table("evidence/summary").rows if row["chains"]]


def _second_criterion(results: ResultsView) -> Iterator[Line]:
    """The likely hubs that the stable network lacks. No headline may deny them."""
    hubs = {(group.name, hub["taxon"]) for group in results.groups for hub in group.hubs}
    further = [row for row in _likely_hubs(results) if (row["group"], row["taxon"]) not in hubs]
    if not (names := _hub_names(results, further)):
        return
    if hubs:
        text = say(results, "A second criterion also suggests {names:1}.", names=names)
        yield Line("hubs", text, "likely", "essential")
    else:
        template = "None in the stable network, but a second criterion suggests {names:1}."
        yield Line("hubs", say(results, template, names=names), HEADLINE)
    meaning = (
        "The second criterion is the share of a Bayesian model's sampled graphs in which a taxon "
        "is a hub. Hubs in the figures and elsewhere are those of the stable network."
    )
    yield Line("hubs", meaning, "second criterion", "detail")


def _ranked(results: ResultsView, group: str) -> list[Row]:
    return [row for row in results.table("evidence/taxa").where(group=group) if row["rank"]]


def _settled(ranked: list[Row]) -> bool:
    return any(row["rank_high"] <= UNSETTLED * len(ranked) for row in ranked[:LEADERS])


def _leaders(results: ResultsView, group: str) -> str:
    rows, where = _ranked(results, group), in_group(results, group)
    if rows and not _settled(rows):
        return say(results, "Most connected{where}: too uncertain to name.", where=where)
    names: list[Sentence] = []
    for row in rows[:LEADERS]:
        template = "{taxon} (" + "rank " * (not names) + "{rank_low}"
        template += " to {rank_high}" * (row["rank_high"] > row["rank_low"])
        template += " of {ranked}" * (not names)
        names.append(say(results, f"{template}{_scarcity(row)})", row, ranked=rows))
    template = "Most connected{where}: {names}." * bool(names)
    return Sentence(say(results, template, where=where, names=names), [group])


def _best_pair(results: ResultsView) -> str:
    """Of the associated pairs, the one most likely to be joined directly."""
    pairs = results.table("evidence/pairs").rows
    associated = [row for row in pairs if row["q_value"] is not None and row["q_value"] <= LEVEL]
    if not associated:
        return say(results, "No pair is associated at a false discovery rate of {level:percent}.")
    best = max(associated, key=lambda row: (row["probability"] or 0, abs(row["correlation"])))
    template = "Surest pair{where}: {pair} (r = {correlation:.2f}, q = {q_value}"
    template += "; direct with probability {probability:.2f}" * (best["probability"] is not None)
    return say(
        results, template + ").", best, where=in_group(results, best["group"], ", in {name}")
    )


def _counts(results: ResultsView, row: Row) -> str:
    template = (
        "{where}{associations:pair|pairs} {associations:?is|are} associated, directly or not, at a "
        "false discovery rate of {level:percent}."
    )
    if row["chains"] and not row["probable_edges"]:
        template += " No edge is probable."
    elif row["chains"]:
        template += (
            " {probable_edges:edge|edges} {probable_edges:?is|are} probable, with an expected "
            "false share of at most {settings.evidence.false_share:percent}."
        )
    where = in_group(results, row["group"], "in {name}, ")
    return capitalised(say(results, template, row, where=where))


def _scarcity(row: Row) -> str:
    """A template's clause, for a taxon that rests on little."""
    if not row["scarce"]:
        return ""
    return "; only {samples} samples" if row["samples"] < FEW_SAMPLES else "; only {reads} reads"


def _likely_hubs(results: ResultsView) -> list[Row]:
    taxa = results.table("evidence/taxa").rows
    likely = (row for row in taxa if (row["hub_probability"] or 0) >= LIKELY_HUB)
    return sorted(likely, key=lambda row: -row["hub_probability"])


def _hub_names(results: ResultsView, rows: list[Row]) -> list[Sentence]:
    template = "{taxon}{where} (probability {hub_probability:.2f}"
    return [
        say(results, f"{template}{_scarcity(row)})", row, where=in_group(results, row["group"]))
        for row in rows
    ]


def _about_hubs(results: ResultsView) -> Iterator[str]:
    if not (likely := _likely_hubs(results)):
        template = "In the sampled graphs, no taxon is a hub with a probability of {least} or more."
        yield say(results, template, least=Constant(LIKELY_HUB))
        return
    template = "Likely hubs in the sampled graphs: {names:6}."
    yield say(results, template, names=_hub_names(results, likely))
    if any(row["scarce"] for row in likely):
        yield "A taxon with few reads can stand in there for a cause that was not measured."
