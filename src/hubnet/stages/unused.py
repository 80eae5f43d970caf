"""Warnings about typed settings that have no effect, and about defaults that were left open."""

from collections.abc import Iterator, Sequence

from hubnet.config.defaults import newest_defaults, resolve
from hubnet.config.schema import Config, leaves, schema
from hubnet.config.sections import Settings
from hubnet.estimate.settings import used_keys


def unused_settings(typed: Config, studies: Sequence[Settings]) -> list[str]:
    """A warning for each typed key that has no effect. `studies` are the study and its repeats."""
    settings, *repeats = studies
    untyped = resolve({"defaults": settings.defaults, "preset": settings.preset}).as_config()
    keys = [dotted.partition(".")[::2] for dotted, _ in leaves(schema()) if "." in dotted]
    given = [(section, key) for section, key in keys if key in (typed.get(section) or {})]
    if len(given) > len(keys) / 2:  # A config that lists every key has not chosen its defaults.
        given = [(s, key) for s, key in given if typed[s][key] != untyped[s][key]]
    unused = [dict(_unused(study)) for study in (settings, *repeats)]
    return [
        f"`{dotted}` has no effect {unused[0][dotted]}."
        for dotted in map(".".join, given)
        if all(dotted in own for own in unused)
    ]


def open_defaults(typed: Config, settings: Settings) -> list[str]:
    """For a config file that starts a new folder: it may have been written for another release."""
    if "defaults" in typed or settings.preset:
        return []
    first = resolve({"defaults": 1}).model.method
    return [
        f"The config does not set `defaults`, so it gets the newest (method "
        f"{settings.model.method}). Add `defaults: {newest_defaults()}` to keep them, or 1 "
        f"(default method {first}) or 2 to repeat a study of that release."
    ]


def _unused(settings: Settings) -> Iterator[tuple[str, str]]:
    """The keys that these settings never read, each with the reason."""
    model = settings.model
    for key in model.as_config().keys() - used_keys(model) - {"search"}:
        criteria = [
            name
            for name in schema()["properties"]["model"]["properties"]["criterion"]["enum"]
            if key in used_keys(model.changed(criterion=name))
        ]
        if criteria:
            yield f"model.{key}", f"unless `model.criterion` is {criteria[0]}"
        else:
            yield f"model.{key}", f"on the method {model.method} as it is set"
    for key, rule in (("share", "share"), ("level", "test")):
        if settings.hubs.rule != rule:
            yield f"hubs.{key}", f"unless `hubs.rule` is {rule}"
    if not settings.design.gradient:
        for key in settings.gradient.as_config():
            yield f"gradient.{key}", "without `design.gradient`"
    if settings.evidence.probabilities is False:
        for key in ("chains", "false_share"):
            yield f"evidence.{key}", "while `evidence.probabilities` is false"
    if not settings.design.load:
        yield "design.load_error", "without `design.load`"
    if not settings.group or not settings.permutation.replicates:
        pooled = settings.group and settings.design.cohort  # Its differences are matched too.
        for key in (
            "centre",
            "verdict",
            "network",
            *("match_depth", "match_abundance") * (not pooled),
        ):
            yield f"permutation.{key}", "where no groups are tested"
