"""The config that `hubnet init` writes: every key, with its default as a comment."""

import json
import textwrap
from typing import Any

from hubnet.config.schema import Schema, choices, schema

_HEADER = """\
# A hubnet study. Name your files and the column of groups, then:  hubnet run --config config.yaml
# Paths start at this file's folder. To change a default, remove the # before its key.
"""
_TO_FILL_IN = {
    "counts": "counts.tsv",
    "metadata": "metadata.tsv",
    "group": "group",
    "outdir": "results",
}


def config_template() -> str:
    return _HEADER + "".join(f"\n{_entry(*item)}" for item in schema()["properties"].items())


def as_typed(value: Any) -> str:
    """A default, as it stands in a config file."""
    return value if isinstance(value, str) else json.dumps(value)


def _entry(key: str, entry: Schema, inside: bool = False) -> str:
    if "properties" in entry:
        inner = "".join(_entry(name, own, inside=True) for name, own in entry["properties"].items())
        return f"{key}:\n{textwrap.indent(inner, '  ')}"
    allowed = ", ".join(choices(entry))
    about = entry["description"] + (f" ({allowed})" if allowed else "")
    comment = textwrap.fill(about, 98, initial_indent="## ", subsequent_indent="## ")
    if key in _TO_FILL_IN and not inside:
        return f"{comment}\n{key}: {_TO_FILL_IN[key]}\n"
    if key == "defaults":
        return f"{comment}\n{key}: {entry['default']}\n"
    return f"{comment}\n# {key}: {as_typed(entry.get('default'))}\n"
