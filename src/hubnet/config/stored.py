"""The config.yaml that `hubnet run` leaves beside the results.

It names the inputs relative to itself, so a project that is copied or moved reads its own.
"""

import io
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from hubnet._errors import InputError
from hubnet._files import write_bytes
from hubnet.config import parsing
from hubnet.config.defaults import resolve
from hubnet.config.inputs import with_input_paths
from hubnet.config.schema import Config
from hubnet.config.sections import Settings

NAME = "config.yaml"
_SIGNATURE = "# Written by `hubnet run`."
_ADVICE = "Edit it and go on with: hubnet run --config config.yaml\n"
_HEADER = f"{_SIGNATURE} Paths start here. {_ADVICE}"
_HEADER_OF_ABSOLUTE_PATHS = f"{_SIGNATURE} {_ADVICE}"  # as the first two releases wrote it


def read_config(path: Path) -> tuple[Config, list[str]]:
    """The settings in any config file, and warnings about where its inputs were found.

    For a config that hubnet wrote, provenance.json tells where the folder used to be. An input
    that moved with the folder is read from its new place, and any other from its old one.
    """
    text = parsing.read_text(path)
    if not text.startswith(_SIGNATURE):
        return parsing.from_file(path), []
    folder, recorded = path.parent.resolve(), _recorded(path.parent)
    origin, warnings = Path(recorded.get("outdir") or folder), []

    def located(typed: str) -> str:
        if os.path.isabs(typed) and not text.startswith(_HEADER_OF_ABSOLUTE_PATHS):
            return typed
        old = os.path.normpath(origin / typed)
        relative = _relative(old, origin) if os.path.isabs(typed) else typed
        if os.path.exists(new := os.path.normpath(folder / relative)):
            return new
        if not os.path.exists(old):
            return typed
        warnings.append(f"{new} does not exist, so the study reads {old}, as it did before.")
        return old

    values = with_input_paths(parsing.parse(text, str(path)) or {}, located)
    typed = parsing.from_mapping(values, str(path), folder)
    return {"defaults": recorded.get("defaults", 1)} | typed, warnings


def write_config(typed: Config, folder: Path) -> None:
    """Store the settings, unless the file says the same. The user's comments are kept."""
    if not needs_writing(typed, folder):
        return
    path = folder / NAME
    portable = with_input_paths(typed, lambda place: _relative(place, folder))
    portable["outdir"] = os.curdir
    earlier = path.read_text("utf-8", "replace").partition("\n")[2] if path.exists() else ""
    text = _updated(earlier, portable) if "#" in earlier else as_yaml(portable)
    write_bytes(path, (_HEADER + text).encode())


def correct_config(settings: Settings, folder: Path) -> None:
    """Update a stored config after the study was changed in another way than by `hubnet run`."""
    with suppress(InputError):  # There is none, or it is the user's own.
        if resolve(_as_written(folder / NAME, settings.defaults)) != settings:
            write_config(settings.as_config(), folder)


def needs_writing(typed: Config, folder: Path) -> bool:
    """Whether the folder's config is missing or says something else. Refuses the user's own."""
    path = folder / NAME
    text = path.read_text("utf-8", "replace") if path.exists() else _HEADER
    with suppress(InputError):
        if _as_written(path, typed["defaults"]) == typed:
            return text.startswith(_HEADER_OF_ABSOLUTE_PATHS)
    if not text.startswith(_SIGNATURE):
        raise InputError(
            f"{path} was not written by hubnet. Move it, or change the settings in it."
        )
    return True


def as_yaml(typed: Config) -> str:
    return yaml.safe_dump(typed, sort_keys=False, allow_unicode=True)


def _as_written(path: Path, defaults: int) -> Config:
    is_stored = parsing.read_text(path).startswith(_SIGNATURE)
    return {"defaults": 1 if is_stored else defaults} | parsing.from_file(path)


def _recorded(folder: Path) -> Config:
    """The settings of the folder's last run, if it got as far as recording them."""
    try:
        return dict(json.loads((folder / "provenance.json").read_bytes())["config"])
    except (OSError, ValueError, LookupError, TypeError):
        return {}


def _relative(path: str, folder: Path) -> str:
    """A path that shares no folder with the results is not part of the project: it stays whole."""
    shared = Path(path).parts[:2] == folder.parts[:2]
    return os.path.relpath(path, folder) if shared else path


def _updated(text: str, config: Config) -> str:
    """YAML that says `config`, with the comments and the layout of `text`."""
    from ruamel.yaml import YAML, YAMLError

    def update(document: Any, earlier: Config, values: Config) -> None:
        for key in [key for key in document if key not in values]:
            del document[key]
        for key, value in values.items():
            if isinstance(value, dict) and isinstance(document.get(key), dict):
                update(document[key], earlier[key], value)
            elif key not in document or value not in (document[key], earlier[key]):
                document[key] = value

    editor, edited = YAML(), io.StringIO()
    editor.preserve_quotes = True
    updated = as_yaml(config)
    with suppress(YAMLError, LookupError, TypeError, ValueError, RecursionError):  # a broken file
        # ruamel.yaml reads the group 007 as 7, so hubnet's own reading is compared too.
        update(document := editor.load(text), parsing.parse(text, NAME), config)
        editor.dump(document, edited)
        if _meaning(edited.getvalue()) == _meaning(updated):
            updated = edited.getvalue()
    # The comments of a key that is gone move to the end.
    lost = (line[line.index("#") :] for line in text.splitlines() if " #" in f" {line}")
    return updated + "".join(f"{comment}\n" for comment in lost if comment not in updated)


def _meaning(text: str) -> Config:
    return parsing.from_mapping(parsing.parse(text, NAME), NAME)
