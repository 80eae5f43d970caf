"""How the networks were estimated, stabilised and measured."""

from collections.abc import Iterator

from hubnet.config.sections import ModelSettings
from hubnet.estimate.methods import method
from hubnet.estimate.stars import stars_settings
from hubnet.report import words
from hubnet.report.manuscript.references import cite
from hubnet.report.results import ResultsView

GAMMA = "\N{GREEK SMALL LETTER GAMMA}"
# With fewer subjects than this, the bootstrap draws samples.
FEWEST_SUBJECTS = 5


def short_methods(results: ResultsView) -> Iterator[str]:
    settings = results.settings
    count = words.counted(settings.bootstrap.replicates, "bootstrap sample")
    yield f"{_estimated(results)}."
    paper = "that paper" if method(settings.model).citation == "hw" else cite("hw")
    yield (
        f"Following {paper}, we kept the edges that recurred in at least "
        f"{words.exact_percent(settings.bootstrap.threshold)} of {count}."
    )
    yield f"Hubs were taxa {words.hub_rule(settings)}."


def full_methods(results: ResultsView) -> Iterator[str]:
    settings, model = results.settings, results.settings.model
    scale = "" if method(model).recipe else f" from {_scale(results)}"
    yield f"{_estimated(results)}{scale}."
    yield described(model)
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
    yield from _hubs(results)
    if results.table("networks/phyla").rows:
        yield (
            "The number of positive stable edges within phyla was tested (one-sided) by shuffling "
            "the taxa's phyla."
        )


def own_methods(results: ResultsView) -> Iterator[str]:
    if own := method(results.settings.model).own_part:
        yield own
    if results.settings.hubs.rule == "test":
        yield "hub test"


def cited(model: ModelSettings) -> str:
    """A published recipe is known by its authors' program, which hubnet does not run."""
    estimator = method(model)
    whose = "hubnet's reimplementation of " * bool(estimator.recipe)
    return f"{whose}{estimator.title} ({cite(estimator.citation)})"


def described(model: ModelSettings) -> str:
    """An estimator's settings, in sentences."""
    estimator = method(model)
    if estimator.recipe:
        return estimator.recipe.describe(model)
    chosen = _criterion(model) if "criterion" in estimator.keys_of(model) else ""
    return f"{estimator.describe(model)} {chosen}".strip()


def settings_of(model: ModelSettings) -> str:
    """Of a method that was fitted beside the main one."""
    phrase = described(model)
    return f"For {method(model).title}: {phrase[:1].lower()}{phrase[1:]}" if phrase else ""


def _estimated(results: ResultsView) -> str:
    what = "One network per group" if len(results.groups) > 1 else "The network"
    return f"{what} was estimated by {cited(results.settings.model)}"


def _scale(results: ResultsView) -> str:
    model, scale = results.settings.model, f"the {results.groups[0].summary['scale']} matrix"
    if model.scale != "auto" or method(model).auto_scale:
        return scale
    pooled = " on the pooled, group-centred data" if len(results.groups) > 1 else ""
    return f"{scale} (of covariance and correlation, the one that scored better{pooled})"


def _criterion(model: ModelSettings) -> str:
    criteria = {
        "bic": "the Bayesian information criterion (BIC)",
        "ebic": f"the extended BIC ({GAMMA} = {model.ebic_gamma:g}; {cite('ebic')})",
        "stars": stars_settings(model.stars_subsamples, model.stars_threshold),
    }
    if not method(model).tunes_shape:
        return f"The penalty was chosen by {criteria[model.criterion]}."
    if model.criterion == "stars":
        return f"The overall penalty was chosen by {criteria['stars']}, other tuning values by BIC."
    return f"All tuning values were chosen by {criteria[model.criterion]}."


def _hubs(results: ResultsView) -> Iterator[str]:
    rule = results.settings.hubs
    yield f"Hubs were the taxa {words.hub_rule(results.settings)}."
    if rule.rule != "test":
        kept = "strongest" if rule.cut == "strength" else "best-supported"
        yield f"The rule was applied again to each bootstrap sample's {kept} edges."
        return
    drawn = "the hub weights" if method(results.settings.model).learns_hubs else "tight clusters"
    yield (
        "A taxon's degree in the fitted network was compared with a Poisson distribution. Its "
        "mean was the degree expected if the other taxa's edges, each counted by its bootstrap "
        "support, fell at random, allowing for how reliably each taxon was counted, plus an "
        f"allowance for {drawn} that was calibrated on simulated random graphs. "
        "P values were corrected over taxa by stepping down: each hub was removed, with its "
        "edges and the weaker edges among its neighbours, before the rest were tested again. A "
        "hub also needed a stable edge."
    )


def _bootstrap(results: ResultsView) -> str:
    bootstrap, groups = results.settings.bootstrap, results.preparation["groups"]
    few = [group["name"] for group in groups if group["subjects"] < FEWEST_SUBJECTS]
    unit = ""
    if results.settings.design.subject and len(few) < len(groups):
        unit = " of whole subjects"
        unit += f" (of observations in {words.listed(few)}, for lack of subjects)" if few else ""
    times = method(results.settings.model).replicate_room
    room = f"{times:g} times " * (times != 1)
    tuning = {
        "matched": f"each at the penalty that came nearest to {room}the full fit's number of edges",
        "bic": "with the penalty chosen anew in each",
    }[bootstrap.tuning]
    count = words.counted(bootstrap.replicates, "bootstrap sample")
    return f"The fit was repeated on {count}{unit}, {tuning}."
