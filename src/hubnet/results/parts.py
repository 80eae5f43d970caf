"""Which folders of results a study has."""

from collections.abc import Sequence

from hubnet.config.sections import Settings
from hubnet.results.folder import expected_files, part_of
from hubnet.tables.catalogue import folders
from hubnet.tables.names import figure_names, folder_names


def written_folders(settings: Settings, groups: int | None = None) -> list[str]:
    """Before the number of `groups` is known, those that it may have."""
    several = bool(settings.group) if groups is None else groups > 1
    wanted = {
        "comparison": several and settings.permutation.replicates,
        "methods": settings.model.also,
        "gradient": settings.design.gradient,
        "sensitivity": settings.sensitivity.preset or settings.sensitivity.analyses,
        "sample_size": settings.sample_size.draws,
        "DIR": False,  # that of `hubnet replicate`
    }
    return [folder for folder in folders() if wanted.get(folder, True)]


def foreseen_files(settings: Settings, groups: Sequence[str] = ()) -> list[str]:
    """What the study may write, as far as that is known before it runs."""
    unused = set(folders()) - set(written_folders(settings, len(groups) or None))
    found = [name for name in expected_files(folder_names(groups)) if part_of(name) not in unused]
    figures = sorted(figure_names(folder_names(groups)))
    return found + [f"figures/{name}.{end}" for name in figures for end in settings.figures.formats]
