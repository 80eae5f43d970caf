"""Results that the user has edited, linked to or made read-only."""

import os
import sys

import pytest
from support import program
from workflow.studies import call, results, stored_study, tables

import hubnet
from hubnet._errors import InputError
from hubnet.results.folder import Folder


def test_edited_tables_are_kept_and_made_again_and_links_stay_links(finished, reference, tmp_path):
    out, data = finished.out, tmp_path / "raw data"
    edges, summary = out / "networks/no/edges.tsv", out / "comparison/summary.tsv"
    filtered = b"".join(edges.read_bytes().splitlines(keepends=True)[:4])
    edges.write_bytes(filtered)
    summary.write_bytes(b"")
    data.mkdir()
    os.mkfifo(data / "cannot be copied")
    links = {"figures/Figure1.png": "networks.png", "networks/raw": str(data), "figures/gone": "x"}
    for name, target in links.items():
        (out / name).symlink_to(target)
    with pytest.raises(InputError, match=r"summary\.tsv was changed.*run the study again"):
        hubnet.load(out)

    said = finished.run("--set", "figures.width=120", "--set", "model.ebic_gamma=0.5")
    assert "networks/no/edges.tsv was changed" in said
    assert "`model.ebic_gamma` has no effect" in said
    now, before = tables(out), tables(reference.out)
    assert now.pop("networks/no/edges.edited.tsv") == filtered
    assert now.pop("comparison/summary.edited.tsv") == b""
    del now["figures/captions.tsv"], before["figures/captions.tsv"]
    assert now == before
    assert {name: os.readlink(out / name) for name in links} == links
    assert (out / "figures/Figure1.png").read_bytes().startswith(b"\x89PNG")
    assert hubnet.load(out).settings.figures.width == 120


def test_no_edit_is_lost_however_often_a_file_is_replaced(tmp_path):
    folder, path = Folder(tmp_path), tmp_path / "figures/networks.svg"
    for edit in (b"first", b"second"):
        folder.write("figures", {"figures/networks.svg": b"drawn\n"}, 3, "")
        path.write_bytes(edit)
    folder.clear(["figures"], 3)
    assert {path.name: path.read_bytes() for path in path.parent.iterdir()} == {
        "networks.edited.svg": b"first",
        "networks.edited-2.svg": b"second",
    }


def test_other_line_endings_are_no_edit(tmp_path):
    Folder(tmp_path).write("networks", {"networks/summary.tsv": b"a\nb\n"}, 3, "")
    (tmp_path / "networks/summary.tsv").write_bytes(b"a\r\nb\r\n")
    assert Folder(tmp_path).edited_files() == []


@pytest.mark.parametrize("lines", [0, 3])
@pytest.mark.parametrize("release", ["format_1", "defaults_2"])
def test_a_filtered_table_of_an_earlier_release_is_named(tmp_path, release, lines):
    edges = stored_study(release, tmp_path) / "networks/A/edges.tsv"
    edges.write_text("".join(edges.read_text().splitlines(keepends=True)[:lines]))
    with pytest.raises(InputError, match=r"A/edges\.tsv has lost rows"):
        hubnet.load(edges.parents[2])


def test_a_read_only_folder_is_refused_before_anything_is_removed(tmp_path):
    out = stored_study("defaults_2", tmp_path)
    before = results(out)
    (out / "comparison").chmod(0o555)
    code = (
        "import pathlib, sys; from hubnet.results.folder import Folder;"
        "Folder(pathlib.Path(sys.argv[1])).clear(['checks', 'comparison'], 2)"
    )
    # Root may write anywhere, unless it gives that up.
    limited = [] if os.geteuid() else [program("setpriv"), "--bounding-set=-dac_override"]
    said = call([*limited, sys.executable, "-c", code, out], status=1)
    assert "comparison is read-only" in said
    assert results(out) == before
