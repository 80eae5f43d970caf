import itertools
import subprocess
from collections import Counter

import matplotlib.style
import numpy as np
import pytest
import support
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.legend import Legend
from matplotlib.text import Text
from PIL import Image
from report.drawn import clashes, styled
from report.made_up import (
    AWKWARD,
    KINDS_OF_EDGE,
    add_checks,
    change,
    draw,
    every_kind_of_edge,
    study,
    view,
    write,
)

from hubnet._files import read_tsv
from hubnet.analyses.compare.figures import permutations
from hubnet.analyses.networks.figures import diagnostics, hubs, networks, structure
from hubnet.report import colours, figures, pairs
from hubnet.report.figures import fonts, style
from hubnet.report.figures.labels import Placer
from hubnet.report.figures.on_request import requested_figure

LONG = [
    f"{index} with a name that is far longer than any figure has room for" for index in range(9)
]


@pytest.fixture(autouse=True)
def _styled():
    with styled():
        yield


def artists(figure, kind):
    return [artist for artist in figure.axes[0].collections if isinstance(artist, kind)]


def test_names_are_real_text_as_typed_whatever_the_user_s_matplotlibrc(tmp_path):
    pdftotext = support.program("pdftotext")
    if fonts.font_settings("腸")[1]:
        pytest.skip("needs a font with Chinese characters")
    results = study(tmp_path, AWKWARD[4:6], taxa=20, names=AWKWARD, phyla=["_x", "$y$"])
    with matplotlib.rc_context({"text.usetex": True, "savefig.bbox": "tight"}):
        draw(results)
    folder = tmp_path / "figures"
    captions = read_tsv(folder / "captions.tsv")
    kinds = [row["figure"].split("-")[0] for row in captions]
    expected = "networks network network difference hubs phyla tuning support permutations"
    assert kinds[:9] == expected.split()
    assert {row["notice"] for row in captions} == {""}
    for row in captions:
        with Image.open(folder / f"{row['figure']}.png") as image:
            assert image.width == 2125  # 180 mm at 300 dots an inch

    def text_of(name):
        command = [pdftotext, "-raw", folder / f"{name}.pdf", "-"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
        assert done.stderr == ""
        return "".join(done.stdout.split())

    hubs, side_by_side = text_of("hubs"), text_of("networks")
    assert [name for name in AWKWARD if name.replace(" ", "") not in hubs] == []
    assert [name for name in ("Müller腸", "$x_1$", "_x", "$y$") if name not in side_by_side] == []


def test_a_character_that_no_font_has_gets_a_notice(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(fonts.font_manager, "findSystemFonts", list)
    monkeypatch.setattr(figures, "kinds", lambda _: (hubs.hubs, diagnostics.support))
    results = study(tmp_path, ["all"], names=["Müller 腸"])
    draw(results)
    with_names, without_names = read_tsv(tmp_path / "figures" / "captions.tsv")
    assert with_names["notice"].startswith("No installed font has 腸 (U+8178), so")
    assert without_names["notice"] == ""
    assert caplog.messages == [with_names["notice"]]


@pytest.mark.parametrize(
    ("groups", "family", "millimetres"),
    # These fonts come with matplotlib. Both are much wider than Arial.
    [(1, "DejaVu Sans", 85), (2, "DejaVu Sans Mono", 180), (5, "DejaVu Sans", 180)],
)
def test_no_text_overlaps_another_or_leaves_the_figure(tmp_path, groups, family, millimetres):
    results = study(tmp_path, LONG[:groups], taxa=60, names=LONG, phyla=LONG, empty=LONG[4:])
    results = add_checks(results, beats_decoys=False)
    matplotlib.rcParams.update({"font.family": family, "figure.figsize": (millimetres / 25.4, 4)})
    for kind in figures.kinds(results):
        for drawing in itertools.islice(kind(results), 1):
            assert (drawing.name, clashes(drawing.figure)) == (drawing.name, [])


def test_the_titles_of_the_longest_metrics_are_whole(tmp_path):
    results = study(tmp_path)
    longest = {"density": "connected_share", "mean_path_length": "natural_connectivity"}
    for table, (old, new) in itertools.product(("global", "permutations"), longest.items()):
        results = change(results, f"comparison/{table}", {"metric": old}, metric=new)
    figure = next(permutations.permutations(results)).figure
    assert clashes(figure) == []
    assert " ".join(figure.axes[0].get_title("left").split()) == "a Share of connected pairs"


def test_a_network_shows_its_stable_edges_and_explains_every_mark(tmp_path):
    results = add_checks(study(tmp_path, ["all"], phyla=list("ABCDEFGHI")), beats_decoys=False)
    (drawing,) = networks.networks(results)
    edges = artists(drawing.figure, LineCollection)[0]
    marks = zip(edges.get_color(), edges.get_linestyle(), strict=True)
    kinds = Counter((matplotlib.colors.to_hex(c).upper(), bool(dashes)) for c, (_, dashes) in marks)
    assert kinds == {(colours.POSITIVE, False): 18, (colours.NEGATIVE, True): 4}
    legends = {legend.get_title().get_text(): legend for legend in drawing.figure.findobj(Legend)}
    assert list(legends) == ["Phylum", "Degree", "Taxa", "Partial correlation"]
    explained = {key.get_markerfacecolor().lower() for key in legends["Phylum"].legend_handles}
    (dots,) = artists(drawing.figure, PathCollection)
    assert explained == {matplotlib.colors.to_hex(fill) for fill in dots.get_facecolor()}
    assert "Taxon00\N{DAGGER}" in [text.get_text() for text in drawing.figure.axes[0].texts]
    assert "Not drawn: 7 taxa" in drawing.caption


def test_isolated_taxa_far_away_do_not_squeeze_the_network(tmp_path):
    results = change(study(tmp_path, ["all"]), "networks/all/nodes", {"degree": "0"}, x=90, y=90)
    (dots,) = artists(next(networks.networks(results)).figure, PathCollection)
    assert (np.ptp(dots.get_offsets(), axis=0) > (0.8 * style.WIDTH, 300)).all()


def test_the_difference_network_counts_each_kind_of_edge(tmp_path):
    (drawing,) = networks.differences(every_kind_of_edge(tmp_path))
    assert [text.get_text() for text in drawing.figure.findobj(Legend)[0].texts] == KINDS_OF_EDGE


def test_phyla_are_counted_and_set_against_all_pairs_of_taxa(tmp_path):
    results = study(tmp_path, ["all"], taxa=8, phyla=["A", "B"])
    axes = next(structure.phyla(results)).figure.axes[0]
    # A chain of four edges between the phyla; the hub, of A, has +0.3 to A and -0.3 to B.
    assert [label.get_text() for label in axes.get_yticklabels()] == ["A \N{EN DASH} B", "within A"]
    assert [bar.get_width() for bar in axes.patches] == [4, 1, -1, 0]
    assert axes.lines[0].get_xdata() == pytest.approx([5 * 16 / 28, 5 * 6 / 28])


def test_all_panels_of_phyla_have_room_for_their_bars(tmp_path):
    grid = next(structure.phyla(study(tmp_path, empty=["Lean"]))).figure.axes
    assert grid[0].get_xlim() == grid[1].get_xlim()
    assert max(bar.get_width() for bar in grid[1].patches) < grid[1].get_xlim()[1]


def test_the_observed_value_is_marked_and_kept_out_of_the_histogram(tmp_path):
    observed = {"metric": "density", "replicate": "0"}
    results = change(study(tmp_path), "comparison/permutations", observed, value=40)
    results = change(results, "comparison/global", {"metric": "clustering"}, p_value=None)
    density, clustering, *_ = next(permutations.permutations(results)).figure.axes
    assert list(density.lines[0].get_xdata()) == [40, 40]
    assert density.patches[0].get_data().values.sum() == 200
    assert density.get_xlim()[1] >= 40
    assert clustering.texts[0].get_text().startswith("Not defined")


def test_an_empty_study_gets_figures_that_say_so(tmp_path):
    results = study(tmp_path, empty=["Lean", "Obese"], permutation={"replicates": 0})
    for drawing in figures.drawings(results):
        assert any(text.get_text().startswith("No ") for text in drawing.figure.findobj(Text))


@settings(derandomize=True, deadline=None, max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 40), st.floats(1, 100))
def test_labels_keep_clear_of_each_other_and_are_nearest_to_their_own_node(seed, count, crowding):
    rng = np.random.default_rng(seed)
    xy, radii = 125 + rng.uniform(-crowding, crowding, (40, 2)), rng.uniform(1, 7, 40)
    sizes = rng.uniform((15, 6), (90, 14), (count, 2))
    placer = Placer(xy, radii, xy.reshape(-1, 2, 2), np.array([0, 0, 250, 250]))
    boxes = []
    for node, size in enumerate(sizes):
        if place := placer.place(node, size, np.inf if node < 5 else 12):
            at, half = place.centre, size / 2
            assert (abs(at - 125) + half <= 125).all()
            assert all((abs(at - other) >= half + reach).any() for other, reach in boxes)
            boxes.append((at, half))
            gaps = np.hypot(*np.maximum(abs(xy - at) - half, 0).T) - radii
            assert place.leader is not None or np.argmin(gaps) == node
            assert node < 5 or gaps.min() > 0
    assert boxes


@pytest.mark.parametrize(
    "confusion",
    # Viénot, Brettel and Mollon's projections of linear RGB, for protanopes and deuteranopes.
    [
        [[0.11238, 0.88762, 0], [0.11238, 0.88762, 0], [0.00401, -0.00401, 1]],
        [[0.29275, 0.70725, 0], [0.29275, 0.70725, 0], [-0.02234, 0.02234, 1]],
    ],
)
def test_colours_stay_apart_without_red_or_green_cones(confusion):
    def nearest(palette):
        linear = matplotlib.colors.to_rgba_array(list(palette))[:, :3] ** 2.2
        seen = np.clip(linear @ np.transpose(confusion), 0, 1) ** (1 / 2.2)
        return min(np.linalg.norm(a - b) for a, b in itertools.combinations(seen, 2))

    assert nearest(matplotlib.colors.TABLEAU_COLORS.values()) < 0.1
    assert nearest([*colours.CATEGORIES, colours.OTHER]) > 0.15
    assert nearest(kind.colour for kind in pairs.EDGE_KINDS.values()) > 0.15
    assert nearest([colours.POSITIVE, colours.NEGATIVE]) > 0.15


@pytest.mark.parametrize("width", [89, 180])
def test_every_module_hub_is_named_in_full_even_at_one_height(tmp_path, width):
    hubs = ["unclassified Christensenellaceae", "unclassified Rikenellaceae", "Streptococcus"]
    results = study(tmp_path, ["all"], names=hubs)
    roles = [
        {"group": "all", "taxon": taxon, "zi": 2.7, "pi": 0.02 * place, "role": "module hub"}
        for place, taxon in enumerate(hubs)
    ]
    write(tmp_path, "topology/roles", roles)
    figure = requested_figure(view(tmp_path, results.settings), "keystones", {"width": width})
    assert {" ".join(text.get_text().split()) for text in figure.axes[0].texts} == set(hubs)
    assert clashes(figure) == []
