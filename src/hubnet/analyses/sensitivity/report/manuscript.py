"""The methods of the sensitivity analysis, without the config's syntax."""

from collections.abc import Iterator
from typing import Any

from hubnet.analyses.networks.report.manuscript import cited, settings_of
from hubnet.analyses.sensitivity.plan import Analysis
from hubnet.analyses.sensitivity.report.repeats import Repeats, changed_keys
from hubnet.report import words
from hubnet.report.results import ResultsView

_ZEROS = {
    "pseudocount": "a pseudocount for zeros",
    "censored": "zeros replaced under a censored log-normal model",
    "scores": "normal scores in place of log-ratios",
}
_SHARES = {
    "filter.min_prevalence": "a minimum prevalence of {}",
    "filter.min_share": "a minimum mean share of {}",
    "bootstrap.threshold": "a bootstrap threshold of {}",
}
_VALUES = {
    "filter.min_depth": "a minimum depth of {} reads",
    "design.covariates": "{} as the covariates",
    "rank": "taxa at the {} level",
    "seed": "random seed {}",
}


def short_methods(results: ResultsView) -> Iterator[str]:
    if choices := Repeats.of(results).choices:
        yield f"A sensitivity analysis tried {words.counted(len(choices), 'other setting')}."


def full_methods(results: ResultsView) -> Iterator[str]:
    repeats = Repeats.of(results)
    if not (ran := repeats.choices + repeats.seeds):
        return
    steps = "fit, bootstrap and tests" if results.tested_network else "fit and bootstrap"
    yield (
        f"As a sensitivity analysis, the {steps} were repeated with "
        f"{'; with '.join(map(_described, ran))}. A finding was not counted in an analysis that "
        "had filtered out its taxon."
    )
    yield from dict.fromkeys(
        settings_of(each.settings.model) for each in ran if "model.method" in changed_keys(each)
    )


def _described(analysis: Analysis) -> str:
    changes = changed_keys(analysis).items()
    return words.listed(_change(analysis, key, value) for key, value in changes)


def _change(analysis: Analysis, key: str, value: Any) -> str:
    if key == "model.method":
        return cited(analysis.settings.model)
    if key == "transform.zeros":
        return _ZEROS[value]
    if key in _SHARES:
        return _SHARES[key].format(words.exact_percent(value))
    name = key.replace(".", " ").replace("_", " ")
    return _VALUES.get(key, f"the {name} set to {{}}").format(_plain(value))


def _plain(value: Any) -> str:
    if isinstance(value, dict):
        value = [f"{key} {_plain(own)}" for key, own in value.items()]
    if isinstance(value, list | tuple):
        return words.listed(map(_plain, value)) or "none"
    if isinstance(value, bool) or value is None:
        return {True: "on", False: "off", None: "none"}[value]
    return f"{value:,}" if isinstance(value, int) else str(value)
