"""The report's words, explained."""

from pathlib import Path

import yaml


def glossary() -> dict[str, str]:
    terms = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))
    return dict(sorted(terms.items(), key=lambda item: item[0].casefold()))
