"""The `figures` settings, and which taxa the networks name."""

from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_hex
from matplotlib.legend import Legend
from report.made_up import change, study, view, write

from hubnet._errors import InputError
from hubnet._files import read_tsv
from hubnet.analyses.networks.figures import networks
from hubnet.report import colours, figures
from hubnet.report.figures.on_request import requested_figure


def network(results):
    return requested_figure(results, "network-all", {})


def names(figure):
    return {" ".join(text.get_text().split()) for text in figure.axes[0].texts[2:]}


def legends(figure):
    return {
        legend.get_title().get_text(): [text.get_text() for text in legend.texts]
        for legend in figure.findobj(Legend)
    }


def test_an_svg_has_real_text_in_real_fonts_and_the_width_asked_for(tmp_path, monkeypatch):
    monkeypatch.setattr(figures, "kinds", lambda _: [networks.networks])
    wishes = {"formats": ["svg", "pdf"], "width": 127}
    results = study(tmp_path, ["all"], names=["Rothia_aeria", "<b>"], figures=wishes)
    files = figures.drawn(results)
    assert sorted(files) == [
        f"figures/{name}" for name in ("captions.tsv", "network-all.pdf", "network-all.svg")
    ]
    svg = ElementTree.fromstring(files["figures/network-all.svg"])
    assert svg.get("width") == "360pt"
    assert {"Rothia aeria", "<b>"} <= {text.text for text in svg.findall(".//{*}text")}
    assert b"slim" not in files["figures/network-all.svg"]
    assert figures.drawn(results, cores=2) == files


@pytest.mark.parametrize(
    ("labels", "named"),
    [("hubs", {"Taxon00"}), ("none", set()), (["taxon03", "Taxon20"], {"Taxon03", "Taxon20"})],
)
def test_only_the_names_asked_for_are_shown(tmp_path, labels, named):
    assert names(network(study(tmp_path, ["all"], figures={"labels": labels}))) == named


def test_a_small_network_is_named_in_full_and_a_large_one_on_request(tmp_path):
    assert len(names(network(study(tmp_path, ["all"])))) == 23
    assert 20 < len(names(network(study(tmp_path, ["all"], taxa=160)))) < 121
    figure = network(study(tmp_path, ["all"], taxa=160, figures={"labels": "all"}))
    assert len(names(figure)) == 121
    edges, _, leaders = figure.findobj(LineCollection)
    assert len(leaders.get_segments()) > 0
    assert leaders.get_linestyle()[0][1][0] < 0.1 < edges.get_linestyle()[-1][1][0]


@pytest.mark.parametrize(
    ("wish", "message"),
    [
        ({"labels": ["Taxn03"]}, "Did you mean 'Taxon03'"),
        ({"labels": "hub"}, "one of auto, all, hubs, none"),
        ({"colour": "genus"}, "one of phylum, family, module"),
    ],
)
def test_a_name_or_rank_that_the_study_lacks_is_refused(tmp_path, wish, message):
    with pytest.raises(InputError, match=message):
        network(study(tmp_path, ["all"], figures=wish))


def test_nodes_show_modules_and_abundance_on_request(tmp_path):
    results = study(tmp_path, ["all"], figures={"colour": "module", "size": "abundance"})
    nodes = read_tsv(tmp_path / "networks/all/nodes.tsv")
    shares = [node | {"mean_share": 0.5 if node["taxon"] == "Taxon04" else 0.01} for node in nodes]
    write(tmp_path, "networks/all/nodes", shares)
    figure = network(view(tmp_path, results.settings))
    assert legends(figure)["Mean abundance"] == ["0.5%", "5%", "50%"]
    (dots,) = (found for found in figure.axes[0].collections if isinstance(found, PathCollection))
    assert len(set(dots.get_sizes())) == 2
    largest = to_hex(dots.get_facecolor()[np.argmax(dots.get_sizes())])
    assert largest.upper() == colours.CATEGORIES[1]  # Taxon04 is of module 2


def test_colours_go_to_the_best_connected_and_not_by_the_alphabet(tmp_path):
    results = study(tmp_path, ["all"], phyla=[f"Name{index:02d}" for index in range(30)])
    results = change(results, "networks/all/nodes", {"taxon": "Taxon29"}, degree=5)
    legend = colours.colouring(results, "phylum").legend
    assert [name for name, _ in legend[:2]] == ["Name00", "Name29"]
