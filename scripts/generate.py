"""Write the files that follow from the schemas and the catalogue of tables: `make generated`."""

import sys
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path

from hubnet.config.schema import Schema, leaves, schema, types_of

ROOT = Path(__file__).parents[1]
PYTHON_TYPES = {"string": "str", "integer": "int", "number": "float", "boolean": "bool"}


def sections() -> str:
    return (
        '"""The settings, section by section. `make generated` writes this from workflow/schemas.'
        '"""\n\nfrom collections.abc import Mapping\nfrom dataclasses import dataclass\n\n'
        + "from hubnet.config.schema import Config\n" * ("Config" in (body := "".join(classes())))
        + f"from hubnet.config.section import Section\n{body}"
    )


def classes(name: str = "Settings", section: Schema | None = None) -> Iterator[str]:
    lines = ""
    for key, entry in (section or schema())["properties"].items():
        own = key.title().replace("_", "").removesuffix("s") + "Settings"
        for inner in (entry, entry.get("additionalProperties") or {}):
            if "properties" in inner:
                yield from classes(own, inner)
        lines += f"    {key}: {annotation(entry, own)}\n"
    yield f"\n\n@dataclass(frozen=True)\nclass {name}(Section):\n{lines}"


def annotation(entry: Schema, own_class: str) -> str:
    if "properties" in entry:
        return own_class
    names = []
    for kind in types_of(entry):
        if kind == "array":
            names.append(f"tuple[{annotation(entry['items'], own_class)}, ...]")
        elif kind == "object":
            names.append(f"Mapping[str, {annotation(entry['additionalProperties'], own_class)}]")
        else:
            names.append(PYTHON_TYPES.get(kind, "None"))
    return " | ".join(names) or "Config"


def settings_page() -> str:
    from hubnet.config.defaults import PRESETS
    from hubnet.config.template import as_typed

    top = schema()["properties"]
    parts = {"The study": {key: entry for key, entry in top.items() if "properties" not in entry}}
    parts |= {f"`{key}`": {key: entry} for key, entry in top.items() if "properties" in entry}
    text = (
        "# Settings\n\n<!-- `make generated` writes this page from workflow/schemas. -->\n\n"
        "Every key of a config. [Configuration](configuration.md) says where to put them.\n"
    )
    for title, properties in parts.items():
        text += f"\n## {title}\n\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n"
        text += "".join(key_rows({"properties": properties}))
    text += "\n## Earlier defaults\n\n| `defaults` | Key | Value |\n|---|---|---|\n"
    for key, entry in leaves(schema()):
        for number, value in entry.get("earlier", {}).items():
            text += f"| {number} | `{key}` | `{as_typed(value)}` |\n"
    for name, preset in PRESETS.items():
        text += f"\n## `preset: {name}`\n\nThe values of `defaults: 1`, and:\n\n"
        text += "| Key | Value |\n|---|---|\n"
        for section, values in preset.items():
            for key, value in values.items():
                text += f"| `{section}.{key}` | `{as_typed(value)}` |\n"
    return text


def key_rows(section: Schema, prefix: str = "") -> Iterator[str]:
    from hubnet.config.parsing import describe
    from hubnet.config.template import as_typed

    for key, entry in leaves(section, prefix):
        default = "" if entry.get("default") is None else f"`{as_typed(entry['default'])}`"
        values = describe(entry).replace("` or `", "`, `").replace(" such as [a, b]", "")
        selects = "".join(
            f" Typing it selects `{method}: {as_typed(value)}`."
            for method, value in entry.get("selects", {}).items()
        )
        yield f"| `{key}` | {default} | {values} | {entry['description']}{selects} |\n"
        if "properties" in (entry.get("additionalProperties") or {}):
            yield from key_rows(entry["additionalProperties"], f"{key}.NAME.")


def tables_page() -> str:
    from hubnet.tables.catalogue import OTHERS, catalogue

    text = (
        "# Tables\n\n<!-- `make generated` writes this page from each tables.yaml. -->"
        "\n\nEvery table and column. [Outputs](outputs.md) describes the folder.\n"
    )
    for table in sorted(catalogue().values(), key=lambda table: table.folder):
        text += f"\n## `{table.name}.tsv`\n\n{table.about}.\n"
        if not table.matrix:
            text += "\n| Columns | Meaning |\n|---|---|\n"
            for about, alike in groupby(table.columns.items(), lambda item: item[1].about):
                names = ("(others)" if name == OTHERS else f"`{name}`" for name, _ in alike)
                text += f"| {', '.join(names)} | {about} |\n"
    return text


def glossary_page() -> str:
    from hubnet.report.glossary import glossary

    text = "# Glossary\n\n<!-- `make generated` writes this page from report/glossary.yaml. -->\n\n"
    text += "| Term | Meaning |\n|---|---|\n"
    return text + "".join(f"| {term} | {meaning} |\n" for term, meaning in glossary().items())


# In this order, and with late imports: the pages are written by code that needs the sections.
GENERATED: dict[str, Callable[[], str]] = {
    "src/hubnet/config/sections.py": sections,
    "docs/settings.md": settings_page,
    "docs/tables.md": tables_page,
    "docs/glossary.md": glossary_page,
}

if __name__ == "__main__":
    for name, content in GENERATED.items():
        path, text = ROOT / name, content()
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if "--check" in sys.argv:
            sys.exit(f"{name} is out of date. Run `make generated`.")
        path.write_text(text, encoding="utf-8")
