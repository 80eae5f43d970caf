"""Repeating stored studies, which every release must go on opening. Never regenerate them."""

import json
import shutil
from dataclasses import replace

import pytest
from workflow.studies import BIN, call, read_json, stored_study

from hubnet._errors import InputError
from hubnet.cli.repeating import changes, repeated, verdict
from hubnet.results.folder import Folder
from hubnet.results.provenance import Provenance


@pytest.fixture
def stored(request, tmp_path):
    return stored_study(getattr(request, "param", "format_1"), tmp_path)


@pytest.mark.parametrize("stored", ["format_1", "defaults_2"], indirect=True)
def test_a_stored_study_is_repeated_from_where_it_lies_now(stored, tmp_path):
    said = call([BIN / "hubnet", "rerun", stored, "--out", tmp_path / "new"])
    assert f"All {len(list(stored.rglob('*.tsv'))) - 1} tables match" in said  # not the captions
    assert "has changed." not in said


def test_changed_inputs_versions_and_code_are_named(stored):
    old, new = Provenance.read(stored), Provenance.read(stored)
    assert changes(old, new) == []
    new.inputs[new.settings.metadata] = "0" * 64
    new.versions["numpy"] = "9.9"
    new = replace(new, code="other")
    inputs, versions, code = changes(old, new)
    assert inputs.endswith("metadata.tsv has changed")
    assert versions == f"numpy was {old.versions['numpy']} and is 9.9"
    assert "code has changed" in code


def test_moved_inputs_are_asked_for_and_the_unchanged_copy_is_preferred(stored, tmp_path):
    record = Provenance.read(stored)
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    shutil.move(stored.parent / "counts.tsv", elsewhere)
    (elsewhere / "metadata.tsv").write_text("edited")
    with pytest.raises(InputError, match=r"counts\.tsv is gone.*--inputs"):
        repeated(record, stored, None)
    settings = repeated(record, stored, elsewhere)
    assert settings["counts"] == str(elsewhere / "counts.tsv")
    assert settings["metadata"] == str(stored.parent / "metadata.tsv")


def test_a_newer_or_damaged_record_is_refused(stored):
    path = stored / "provenance.json"
    path.write_text(json.dumps(read_json(path) | {"format_version": 2}))
    with pytest.raises(InputError, match="newer hubnet"):
        Provenance.read(stored)
    path.write_text("[]")
    with pytest.raises(InputError, match="missing or damaged"):
        Provenance.read(stored)


@pytest.mark.parametrize(
    ("text", "same", "words"),
    [
        ("id\tx\n007\t0.25\n", True, "match exactly."),
        ("id\tx\n007\t0.25002\n", True, "tolerance of 0.0001"),
        ("id\tx\tmore\n007\t0.25\t1\n", True, "match exactly."),
        ("id\tx\n007\t0.251\n", False, "line 2, column x, was '0.25' and is '0.251'"),
        ("id\tx\n7\t0.25\n", False, "column id"),
        ("id\tx\n007\t\n", False, "column x"),
        ("id\tx\n", False, "had 1 rows and has 0"),
        (None, False, "missing from the new run"),
    ],
)
def test_tables_match_exactly_to_the_tolerance_or_not_at_all(tmp_path, text, same, words):
    for name, content in (("old", "id\tx\n007\t0.25\n"), ("new", text)):
        files = {"networks/summary.tsv": content.encode()} if content else {}
        Folder(tmp_path / name).write("networks", files, 1, "")
    (tmp_path / "old" / "networks" / "mine.tsv").write_text("no table of hubnet's")
    found, lines = verdict(tmp_path / "old", tmp_path / "new")
    assert found == same
    assert words in "\n".join(lines)
