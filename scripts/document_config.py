"""Rewrite the tables of keys in docs/configuration.md from the schemas: `make docs`."""

import sys
from pathlib import Path

from hubnet._config import PRESETS, schema
from hubnet._typed import describe, leaves
from hubnet.running.template import as_typed

PAGE = Path(__file__).parents[1] / "docs" / "configuration.md"
MARK = "<!-- `make docs` writes the rest of this page from workflow/schemas. -->\n"


def rows(section: dict, prefix: str = "") -> list[str]:
    found = []
    for key, entry in leaves(section, prefix):
        default = "" if entry.get("default") is None else f"`{as_typed(entry['default'])}`"
        values = describe(entry).replace("` or `", "`, `").replace(" such as [a, b]", "")
        found.append(f"| `{key}` | {default} | {values} | {entry['description']} |\n")
        if "properties" in (entry.get("additionalProperties") or {}):
            found += rows(entry["additionalProperties"], f"{key}.NAME.")
    return found


def reference() -> str:
    top = schema()["properties"]
    sections = {
        "The study": {key: entry for key, entry in top.items() if "properties" not in entry}
    }
    sections |= {f"`{key}`": {key: entry} for key, entry in top.items() if "properties" in entry}
    text = "\n## Keys\n"
    for title, properties in sections.items():
        text += f"\n### {title}\n\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n"
        text += "".join(rows({"properties": properties}))
    for name, preset in PRESETS.items():
        text += f"\n## `preset: {name}`\n\n| Key | Value |\n|---|---|\n"
        for section, values in preset.items():
            for key, value in values.items():
                text += f"| `{section}.{key}` | `{as_typed(value)}` |\n"
    return text


if __name__ == "__main__":
    page = PAGE.read_text(encoding="utf-8")
    current = page[: page.index(MARK)] + MARK + reference()
    if "--check" in sys.argv:
        sys.exit(page != current and f"{PAGE} is behind the schemas. Run `make docs`.")
    PAGE.write_text(current, encoding="utf-8")
