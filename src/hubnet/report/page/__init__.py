"""The report: one HTML file that needs nothing else."""

import base64
import gzip
import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from hubnet._level import LEVEL
from hubnet.report import colours, manuscript, summary, words
from hubnet.report.glossary import glossary
from hubnet.report.manuscript.references import cited_in
from hubnet.report.page import explorer, tables
from hubnet.report.page.images import images
from hubnet.report.page.links import Links
from hubnet.report.results import ResultsView
from hubnet.report.section import Listing, Section
from hubnet.tables.names import PROVENANCE

ASSETS = Path(__file__).with_name("assets")


def page(results: ResultsView) -> str:
    environment = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    provenance = json.loads(results.files[PROVENANCE])
    links, groups = Links(results), results.groups
    sections = [section for own in results.collect("sections") for section in own]
    sections.sort(key=lambda section: section.folded)
    networks = "networks" if len(groups) > 1 else f"network-{groups[0].folder}"
    wanted = {networks, *(name for s in sections for name in s.figures)}
    figures = images(results, wanted)
    sections = _with_something_to_say(sections, figures)
    dropped = _dropped(results)
    listings = [*(listing for section in sections for listing in section.tables), dropped]
    found = results.provided("explorer", "additions")
    added = [addition for additions in found for addition in additions(results)]
    study = explorer.study(results, links.numbers, added)
    contents = {
        listing.name: tables.content(listing, results, links.numbers) for listing in listings
    }
    environment.globals |= {
        "results": results,
        "words": words,
        "links": links,
        "figures": figures,
        "sections": sections,
        "most_rows": tables.MOST_ROWS,
    }
    captions = results.table("figures/captions").rows
    return environment.get_template("report.html.j2").render(
        summary=summary,
        warnings=summary.warnings(results),
        study=study,
        networks_figure=networks,
        ranks=explorer.ranks(results),
        main_rank=colours.main_rank(results),
        dropped=dropped,
        dropped_counts=_dropped_counts(results),
        short_methods=manuscript.short(results, provenance["versions"]),
        full_methods=manuscript.full(results, provenance["versions"]),
        cited_in=cited_in,
        glossary=glossary(),
        provenance=provenance,
        settings=yaml.safe_dump(results.settings.as_config(), allow_unicode=True, sort_keys=False),
        font_notices=sorted({row["notice"] for row in captions if row["notice"]}),
        data=_packed({"study": study, "tables": contents}),
        style=_joined(ASSETS / f"{name}.css" for name in ("report", "networks", "tables")),
        level=LEVEL,
        script=_joined(sorted(ASSETS.glob("*.js"), key=lambda path: (path.stem == "start", path))),
    )


def _with_something_to_say(sections: list[Section], figures: Iterable[str]) -> list[Section]:
    trimmed = (
        replace(
            section,
            sentences=[sentence for sentence in section.sentences if sentence],
            figures=[name for name in section.figures if name in figures],
            tables=[listing for listing in section.tables if len(listing.rows)],
        )
        for section in sections
    )
    return [
        part
        for part in trimmed
        if part.sentences or part.figures or part.tables or part.side_by_side
    ]


def _dropped(results: ResultsView) -> Listing:
    rows = sorted(results.table("preparation/dropped").rows, key=lambda row: row["what"])
    columns, headings = "id what reason lineage features", {"features": "Ids in the input"}
    return Listing("dropped", "All that was left out", "", rows, columns, headings, folded=True)


def _dropped_counts(results: ResultsView) -> list[str]:
    rows = results.table("preparation/dropped").rows
    counts = Counter((row["what"], row["reason"]) for row in rows)
    return [
        f"{words.counted(count, what, 'taxa' if what == 'taxon' else None)}: {reason}"
        for (what, reason), count in counts.most_common()
    ]


def _packed(data: Any) -> str:
    """As base64, which no name can break out of, and a fifth of the size."""
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _joined(paths: Iterable[Path]) -> Markup:
    return Markup("\n".join(path.read_text("utf-8") for path in paths))
