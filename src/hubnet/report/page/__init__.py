"""The report: one HTML file that needs nothing else."""

import base64
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from hubnet._files import whole
from hubnet.report.results import Results


def write_page(results: Results, path: Path) -> None:
    environment = Environment(
        loader=PackageLoader(__name__), autoescape=True, undefined=StrictUndefined
    )
    figures = [
        row | {"png": base64.b64encode(png.read_bytes()).decode()}
        for row in results.table("figures/captions").rows
        for png in [results.layout.figures / f"{row['figure']}.png"]
    ]
    page = environment.get_template("report.html.j2").render(results=results, figures=figures)
    with whole(path) as partial:
        partial.write_text(page, encoding="utf-8")
