"""The model's settings that depend on the data."""

from difflib import get_close_matches

from hubnet._errors import InputError
from hubnet.config.sections import ModelSettings
from hubnet.estimate.dataset import Dataset
from hubnet.estimate.methods import named


def used_keys(model: ModelSettings) -> set[str]:
    """The keys of `model` that have an effect on its method, or on one of `model.also`."""
    used = {"method", "also"}
    for name in (model.method, *model.also):
        own = named(name).keys_of(model)
        if "criterion" in own and model.criterion != "ebic":
            own.discard("ebic_gamma")
        if "criterion" in own and model.criterion != "stars":
            own -= {"stars_threshold", "stars_subsamples"}
        if model.initial != "ridge":
            own.discard("ridge")
        used |= own
    return used


def varying_names(dataset: Dataset) -> list[str]:
    """The fitted columns, as model.hubs names them. Columns without names go by their number."""
    return [dataset.taxa[at] if dataset.taxa else str(at) for at in dataset.varying.tolist()]


def check_model(model: ModelSettings, taxa: list[str]) -> None:
    """`taxa` are the names of all the study's nodes."""
    for hub in model.hubs or ():
        if hub not in taxa:
            near = [name for name in taxa if hub.casefold() in name.casefold()][:3]
            near = near or get_close_matches(hub, taxa)
            hint = f" Did you mean {' or '.join(map(repr, near))}?" if near else ""
            raise InputError(
                f"model.hubs names {hub!r}, which is not a node.{hint} Use the names in the taxon "
                "column of preparation/taxa.tsv; preparation/dropped.tsv lists the taxa left out."
            )


def check_size(model: ModelSettings, dataset: Dataset) -> None:
    """For the user's own data. Replicates and controls make do with a pseudo-inverse."""
    rows = len(dataset.standardised)
    if model.initial == "inverse" and rows <= dataset.p:
        raise InputError(
            f"model.initial: inverse needs more samples than taxa, but a fit has {rows} samples "
            f"and {dataset.p} taxa. Use model.initial: ridge."
        )
