"""A whole study of each release, as that release wrote it. Never regenerate them."""

import pytest
from workflow.studies import stored_study, tables

import hubnet
from hubnet._files import read_tsv
from hubnet.results.folder import Folder


@pytest.mark.parametrize(
    ("release", "defaults", "verdict"), [("format_1", 1, "no"), ("defaults_2", 2, "yes")]
)
def test_a_stored_study_opens_whole_and_is_written_as_it_was(tmp_path, release, defaults, verdict):
    folder = stored_study(release, tmp_path)
    on_disk = {str(path.relative_to(folder)) for path in folder.rglob("[!.]*.*")}
    assert set(Folder(folder).own_files()) == {
        name for name in on_disk if not name.startswith((".hubnet", "config.yaml"))
    }
    results = hubnet.load(folder)
    assert results.settings.defaults == defaults
    assert list(results.tables["comparison/verdict"]["verdict"]) == [verdict]
    assert "Do the networks differ?" in repr(results)
    for path in folder.rglob("*.tsv"):
        name = str(path.relative_to(folder).with_suffix(""))
        header = path.read_text().partition("\n")[0].split("\t")
        assert list(results.tables[name])[: len(header)] == header
        assert len(results.tables[name]) == len(read_tsv(path))
    assert results.figure("permutations-A--B").axes

    results.write(tmp_path / "new")
    before, after = tables(folder), tables(tmp_path / "new")
    del before["figures/captions.tsv"], after["figures/captions.tsv"]
    assert after == before


def test_the_first_release_gains_adjusted_p_values_and_the_doubts_about_its_hubs(tmp_path):
    found = hubnet.load(stored_study("format_1", tmp_path)).tables
    tests = found["comparison/global"]
    assert tests["p_adjusted"].equals(tests["p_westfall_young"])  # there is one pair of groups
    hubs = found["checks/hubs"].query("hub and degree < 3")
    assert len(hubs)
    assert hubs["doubtful"].all()
    assert hubs["doubts"].str.contains("fewer than three taxa").all()
