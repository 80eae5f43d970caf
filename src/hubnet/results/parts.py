"""Which folders and files of results a study has."""

from hubnet.analyses import STAGES
from hubnet.config.sections import Settings
from hubnet.results.folder import expected_files, part_of
from hubnet.stages.size import Size
from hubnet.stages.stage import running
from hubnet.tables.catalogue import folders
from hubnet.tables.names import figure_names, folder_names


def written_folders(settings: Settings, size: Size | None = None) -> list[str]:
    """Before its `size` is known, those that it may have."""
    return ["preparation", *(stage.folder for stage in running(STAGES, settings, size)), "figures"]


def foreseen_files(settings: Settings, size: Size | None = None) -> list[str]:
    """What the study may write, as far as that is known before it runs."""
    unused = set(folders()) - set(written_folders(settings, size))
    groups = folder_names(size.groups if size else [])
    found = [name for name in expected_files(groups) if part_of(name) not in unused]
    patterns = [pattern for stage in running(STAGES, settings, size) for pattern in stage.figures]
    figures = sorted(figure_names(patterns, groups))
    return found + [f"figures/{name}.{end}" for name in figures for end in settings.figures.formats]
