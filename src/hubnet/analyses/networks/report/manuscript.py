"""How the networks were estimated, stabilised and measured."""

from collections.abc import Iterator

from hubnet.config.defaults import has_first_defaults
from hubnet.config.sections import (
    ModelSettings,
)
from hubnet.estimate.methods import method, named
from hubnet.estimate.methods.hw_direct import LEAST_ODDS, REPLICATE_ROOM
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView

GAMMA = "\N{GREEK SMALL LETTER GAMMA}"
# With fewer subjects than this, the bootstrap draws samples.
FEWEST_SUBJECTS = 5


def sentences(results: ResultsView) -> Iterator[str]:
    settings, model = results.settings, results.settings.model
    what = "One network per group" if len(results.groups) > 1 else "The network"
    estimated = f"{what} was estimated by {_cited(model.method)}"
    if recipe := method(model).recipe:
        yield f"{estimated}."
        yield recipe.describe(model)
    else:
        yield f"{estimated} from {_scale(results)}."
        yield from _details(model)
        yield _criterion(model)
    if capped := [group.name for group in results.groups if group.summary["at_cap"]]:
        where = f" in {words.listed(capped)}" if len(results.groups) > 1 else ""
        yield f"The search reached its limit on the number of edges{where}."
    if method(model).weight == "partial_correlation":
        yield "Edges were weighted by their partial correlations."
    yield _bootstrap(results)
    yield (
        f"Edges of the fitted network with a bootstrap support of at least "
        f"{words.exact_percent(settings.bootstrap.threshold)} formed the stable network. "
        f"Metrics were unweighted, and modules were "
        f"found by greedy optimisation of modularity ({cite('modules')})."
    )
    if further := [_cited(name) for name in model.also if name != model.method]:
        how = ", without the bootstrap" if has_first_defaults(settings) else ""
        yield f"For comparison we also fitted {words.listed(further)}{how}."


def _cited(name: str) -> str:
    return f"{named(name).title} ({cite(named(name).citation)})"


def _scale(results: ResultsView) -> str:
    model, scale = results.settings.model, f"the {results.groups[0].summary['scale']} matrix"
    if model.scale != "auto" or method(model).auto_scale:
        return scale
    pooled = " on the pooled, group-centred data" if len(results.groups) > 1 else ""
    return f"{scale} (of covariance and correlation, the one that scored better{pooled})"


def _details(model: ModelSettings) -> Iterator[str]:
    method = model.method
    finds_hubs = method == "two-step" and not model.hubs
    row_sums = method in ("hw", "hw-rescaled") or finds_hubs
    if row_sums or method == "adaptive" or (method == "two-step" and model.adaptive):
        initial = {
            "ridge": f"a ridge estimate (ridge of {model.ridge:g} times the mean variance)",
            "inverse": "the generalised inverse of that matrix",
            "glasso": "a plain graphical lasso fit",
        }[model.initial]
        powers = f"{GAMMA}1 = {model.gamma1:g}"
        powers += f" and {GAMMA}2 = {model.gamma2:g}" if row_sums else ""
        which = " of the first fit" if method == "two-step" and not model.adaptive else ""
        yield f"Penalty weights{which} came from {initial}, with {powers}."
    if method == "two-step":
        rules = {
            "share": "the taxa joined to more than 10% of the others in a first fit",
            "two-means": "the upper of two clusters (two-means) of the degrees in a first fit",
        }
        hubs = rules[model.hub_rule] if finds_hubs else words.listed(model.hubs or ())
        weights = "adaptive" if model.adaptive else "equal"
        yield f"A separate penalty, with {weights} weights, applied to the edges of {hubs}."
    elif method == "hw-direct":
        yield (
            "Each pair's penalty fell with its odds of being a direct edge. These rose with the "
            "correlation that neighbouring taxa left unexplained, allowing for their counting "
            "noise, and with the degree of the better-connected taxon."
        )
    elif method == "hw-rescaled":
        yield (
            "These were starting values: the taxa were rescaled by their degree and conditional "
            f"variance in the previous fit, for up to three rounds, and {GAMMA}1 could be doubled."
        )
    elif method == "hgl":
        yield f"Its information criterion counted a hub's edges with c = {model.hgl_c:g}."
    elif method == "mb":
        yield "An edge needed either of its two regressions, and the chosen graph was refitted."


def _criterion(model: ModelSettings) -> str:
    if model.method == "hw-direct":
        return f"The overall penalty admitted pairs with odds above 1 to {1 / LEAST_ODDS:g}."
    criteria = {
        "bic": "the Bayesian information criterion (BIC)",
        "ebic": f"the extended BIC ({GAMMA} = {model.ebic_gamma:g}; {cite('ebic')})",
        "stars": (
            f"StARS ({model.stars_subsamples} subsamples, instability threshold "
            f"{model.stars_threshold:g}; {cite('stars')})"
        ),
    }
    if model.method not in ("two-step", "hgl", "hw-rescaled"):
        return f"The penalty was chosen by {criteria[model.criterion]}."
    if model.criterion == "stars":
        return f"The overall penalty was chosen by {criteria['stars']}, other tuning values by BIC."
    return f"All tuning values were chosen by {criteria[model.criterion]}."


def _bootstrap(results: ResultsView) -> str:
    bootstrap, groups = results.settings.bootstrap, results.preparation["groups"]
    few = [group["name"] for group in groups if group["subjects"] < FEWEST_SUBJECTS]
    unit = ""
    if results.settings.design.subject and len(few) < len(groups):
        unit = " of whole subjects"
        unit += f" (of observations in {words.listed(few)}, for lack of subjects)" if few else ""
    room = f"{REPLICATE_ROOM:g} times " if results.settings.model.method == "hw-direct" else ""
    tuning = {
        "matched": f"each at the penalty that came nearest to {room}the full fit's number of edges",
        "bic": "with the penalty chosen anew in each",
    }[bootstrap.tuning]
    count = words.counted(bootstrap.replicates, "bootstrap sample")
    return f"The fit was repeated on {count}{unit}, {tuning}."
