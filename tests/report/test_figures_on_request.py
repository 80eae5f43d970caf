"""`Results.figure` and `Results.graph` with the options of one call, on a stored study."""

import io

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_hex
from PIL import Image
from report.drawn import clashes, drawn_texts
from workflow.studies import stored_study

import hubnet
from hubnet.report.figures.curves import courses
from hubnet.report.figures.labels import Placer
from hubnet.report.figures.text import flowed
from hubnet.report.figures.text import width as text_width
from hubnet.report.places import settled


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return hubnet.load(stored_study("defaults_2", tmp_path_factory.mktemp("study")))


def edges_drawn(figure):
    """In each panel that has any."""
    lines = (found for found in figure.findobj(LineCollection) if found.get_zorder() < 3)
    return [len(found.get_segments()) for found in lines]


@pytest.mark.parametrize("width", [89, 180])
def test_a_pair_shows_every_sample_of_the_tables_with_zeros_told_apart(results, width):
    pair = ["t10", "t11"]
    figure = results.figure("pair", source="t10", target="T11", width=width)
    assert figure.get_figwidth() * 25.4 == pytest.approx(width)
    assert clashes(figure) == []
    values, reads = (
        results.tables[f"preparation/{name}"].set_index("taxon").loc[pair].T
        for name in ("transformed", "filtered")
    )
    groups = results.tables["preparation/samples"].set_index("sample")["group"]
    for axes, group in zip(figure.axes, results.groups, strict=True):
        drawn = {line.get_marker(): line.get_xydata() for line in axes.lines}
        for marker, zeros in {"o": [0, 0], "<": [1, 0], "v": [0, 1], "x": [1, 1]}.items():
            own = values[(groups == group) & ((reads == 0) == zeros).all(axis=1)]
            assert len(own)
            np.testing.assert_array_equal(drawn[marker], own)
    assert Image.open(io.BytesIO(figure._repr_png_())).format == "PNG"


def test_neighbours_are_those_of_the_edges_at_the_support_asked_for(results):
    edges = results.edges.query("group == 'A' and (source == 't0' or target == 't0')")
    figure = results.figure("neighbours", taxon="t0", support=0, width=89)
    texts = {text for text, _ in drawn_texts(figure)}
    assert len(edges) > 1
    assert texts & set(results.nodes["taxon"]) == {*edges["source"], *edges["target"]}
    assert f"t0: {len(edges)} fitted edges" in texts
    assert clashes(figure) == []


def test_support_holds_for_one_call_in_figures_and_graphs(results):
    support = results.edges.query("group == 'A'")["support"]
    counts = {None: (support >= 0.8).sum(), 0: len(support), 1: (support == 1).sum()}
    assert counts[0] > counts[1]
    for least in (0, 1, None):
        assert edges_drawn(results.figure("network-A", support=least)) == [counts[least]]
        assert results.graph("A", support=least).ecount() == counts[least]
    with pytest.warns(UserWarning, match="`support` has no effect on the figure 'support'"):
        results.figure("support", support=0.5)


def test_a_palette_holds_for_one_call(results):
    def fills(**options):
        dots = results.figure("network-A", **options).axes[0].findobj(PathCollection)
        return {to_hex(fill) for found in dots for fill in found.get_facecolor()}

    assert fills(palette=["red", "#123456"]) == {"#ff0000"}
    assert fills(palette="Set2") == {"#66c2a5"}
    assert fills(palette={"main": "navy"}, colour="table") == {"#000080"}
    assert fills() == {"#0072b2"}


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("pair", {"source": "t0"}, "needs `target`"),
        ("pair", {"source": "t0", "target": "t0"}, "Name two taxa"),
        ("neighbours", {"taxon": "t100"}, "Did you mean 't10'"),
        ("neighbors", {"taxon": "t0"}, "Did you mean 'neighbours'"),
        ("networks", {"color": "module"}, "Did you mean `colour`"),
        ("networks", {"taxon": "t0"}, "no option `taxon`"),
        ("networks", {"support": 80}, "from 0 to 1"),
        ("networks", {"width": 8.9}, "figures.width"),
        ("networks", {"palette": ["bleu"]}, "'bleu' is no colour"),
        ("networks", {"palette": "Set9"}, "no palette 'Set9'"),
        ("networks", {"palette": {"Firmicutes": "red"}}, "belongs to 'Firmicutes'"),
    ],
)
def test_a_mistaken_option_is_refused_with_its_remedy(results, name, options, message):
    with pytest.raises(ValueError, match=message):
        results.figure(name, **options)


def test_numbers_that_no_line_holds_are_wrapped_and_not_cut():
    phrases = ["support 74%", "correlation 0.11 (-0.04 to 0.26)", "q = 0.43"]
    text = flowed(phrases, 0.9 * text_width(phrases[1]))
    assert text.split() == ", ".join(phrases).split()


def test_an_edge_bends_around_a_dot_and_only_then():
    xy = np.array([(0, 0), (100, 0), (40, 1), (0, 100)], float)
    bent, straight = courses(xy[[(0, 1), (0, 3)]], [1, 1], xy, np.full(4, 4))
    assert np.hypot(*(bent - xy[2]).T).min() > 5
    np.testing.assert_allclose(bent[[0, -1]], xy[:2], atol=1e-9)
    np.testing.assert_array_equal(straight, xy[[0, 3]])


@pytest.mark.parametrize("seed", range(3))
def test_no_leader_runs_through_a_name_or_a_dot(seed):
    xy, size = np.random.default_rng(seed).uniform(70, 230, (50, 2)), np.array([45, 8])
    placer = Placer(xy, np.full(50, 2.5), [], np.array([0, 0, 300, 300]))
    places = {node: placer.place(node, size, np.inf) for node in range(14)}
    leaders = {node: place.leader for node, place in places.items() if place.leader is not None}
    assert leaders
    for node, leader in leaders.items():
        points = np.linspace(*leader, 200)[:, None]
        names = np.array([place.centre for other, place in places.items() if other != node])
        assert not (np.abs(points - names) < size / 2).all(axis=2).any()
        assert np.linalg.norm(points - np.delete(xy, node, 0), axis=2).min() > 2.5


def test_a_parked_taxon_moves_beside_its_neighbour_and_the_others_stay():
    fixed = {"a": (0.0, 1.0), "b": (1.0, 1.0), "c": (0.0, 0.4), "d": (1.0, 0.4)}
    parked = {f"p{place}": (place / 10, 0.0) for place in range(8)}
    edges = [{"source": "p0", "target": "b", "support": 0.7}]
    found = settled(fixed | parked, fixed, edges)
    assert fixed.items() <= found.items()
    xy = np.array(list(found.values()))
    apart = np.linalg.norm(xy[:, None] - xy, axis=2) + np.eye(len(xy))
    assert list(found)[apart[4].argmin()] == "b"
    assert apart.min() > 0.15
