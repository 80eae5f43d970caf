"""The figure files and the page of a replication."""

from base64 import b64encode
from collections.abc import Mapping

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from hubnet.replication.overlap import REWIRINGS
from hubnet.replication.report import text
from hubnet.replication.report.figure import drawing
from hubnet.report.figures import saved, styled
from hubnet.report.manuscript.references import cited_in
from hubnet.report.results import ResultsView


def drawn_files(
    tables: Mapping[str, pd.DataFrame], first: ResultsView, notices: list[str]
) -> dict[str, bytes]:
    """The figure takes the first study's formats and width."""
    formats = first.settings.figures.formats
    with styled(first):
        drawn = drawing(tables["replication"])
        images = {ending: saved(drawn, ending) for ending in {*formats, "png"}}
    environment = Environment(
        loader=PackageLoader(__package__, "."), autoescape=True, undefined=StrictUndefined
    )
    methods = text.methods(REWIRINGS)
    page = environment.get_template("page.html.j2").render(
        sentences=text.sentences(tables),
        notices=notices,
        image=b64encode(images["png"]).decode(),
        drawing=drawn,
        tables=tables,
        methods=methods,
        references=cited_in(methods),
    )
    figures = {f"replication.{ending}": images[ending] for ending in formats}
    return figures | {"replication.html": page.encode()}
