"""Settings as users type them."""

import dataclasses
import json
import re
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT
from workflow.studies import call

from hubnet._errors import InputError
from hubnet.cli import main
from hubnet.config import parsing
from hubnet.config.defaults import PRESETS, resolve
from hubnet.config.inputs import check_inputs
from hubnet.config.schema import leaves, merge, schema

NAMES = ["no", "NA", "None", "007", "true", "1e3", "1.10", "2020-01-01", "12:30", "Müller 腸"]


def read(tmp_path, text):
    path = tmp_path / "study.yaml"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return parsing.from_file(path)


def assigned(*assignments):
    return parsing.from_assignments(assignments, "--set")


@pytest.mark.parametrize("name", NAMES)
def test_names_stay_text(tmp_path, name):
    expected = {"group": name, "groups": [name, "null"], "filter": {"samples": {name: [name]}}}
    text = f"group: {name}\ngroups: [{name}, null]\nfilter:\n  samples:\n    {name}: {name}\n"
    assert read(tmp_path, text) == expected
    assert (
        assigned(f"group={name}", f"groups=[{name}, null]", f"filter.samples.{name}={name}")
        == expected
    )


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("model.ridge", "1e-3", 0.001),
        ("model.ridge", "3.0", 3),
        ("permutation.replicates", "1e4", 10000),
        ("seed", "010", 10),
        ("seed", "123456789012345678901", 123456789012345678901),
        ("permutation.centre", "False", False),
        ("permutation.centre", "no", False),
        ("rank", "none", "none"),
        ("design.subject", "null", None),
        ("design.subject", "", None),
    ],
)
def test_values_take_the_type_of_their_key(tmp_path, key, text, value):
    *sections, last = key.split(".")
    nested = "".join(f"{section}:\n  " for section in sections) + f"{last}: {text}\n"
    for found in (read(tmp_path, nested), assigned(f"{key}={text}")):
        for part in key.split("."):
            found = found[part]
        assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("bootstrap:\n  replicate: 5", "Did you mean `bootstrap.replicates`?"),
        ("min_depth: 5", "Did you mean `filter.min_depth`?"),
        ("filter.min_depth: 5", "as `min_depth:`, indented under `filter:`"),
        ("zzz: 5", "unknown key `zzz`"),
        ("bootstrap: {threshold: 80}", "must be a number, at least 0 and at most 1, not '80'"),
        ("bootstrap: {replicates: 1.5}", "must be a whole number"),
        ("bootstrap: 100", "`bootstrap` must be a section"),
        ("model: {ridge: inf}", "must be a number"),
        ("model: {ridge: }", "not empty"),
        ("model: {scale: corr}", "`auto` or `covariance` or `correlation`"),
        ("model: {also: [mb, mb]}", "names a value twice"),
        ("extra_tables: {its: {rnk: genus}}", "Did you mean `extra_tables.its.rank`?"),
        ("group: [a, b]", "`group` must be text"),
        ("seed: 1\nseed: 2", "line 2: `seed` is given twice"),
        ("filter:\n\tmin_depth: 5", "line 2: not valid YAML"),
        ("id\ts1\ts2", "study.yaml"),
        ("- a", "the config must be a section"),
        ("group: caf\xe9".encode("latin-1"), "not UTF-8"),
    ],
)
def test_a_bad_config_is_refused_with_the_file_the_place_and_the_remedy(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(message)) as refusal:
        read(tmp_path, text)
    assert "study.yaml" in str(refusal.value)


def test_a_further_table_is_set_key_by_key_and_needs_its_file():
    typed = assigned(
        "counts=/a.tsv", "extra_tables.ITS.rank=genus", "extra_tables.ITS.counts=/b.tsv"
    )
    assert typed["extra_tables"] == {"ITS": {"rank": "genus", "counts": "/b.tsv"}}
    check_inputs(resolve(typed), in_memory={"/a.tsv", "/b.tsv"})
    with pytest.raises(InputError, match="ITS` names no file"):
        check_inputs(resolve(assigned("counts=/a.tsv", "extra_tables.ITS.rank=genus")))


def test_a_config_that_another_workflow_has_parsed_cannot_pass_off_false_as_no():
    with pytest.raises(InputError, match="Put it in quotes"):
        parsing.from_mapping(yaml.safe_load("groups: [CD, no]"), "module")


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.sampled_from([key for key, _ in leaves(schema())]),
    st.sampled_from(
        ["", "null", "0", "1", "-1", "0.5", "2", "nan", "true", "auto", "[a]", "{a: b}", "[[]]"]
    ),
)
def test_whatever_is_accepted_meets_the_schema_and_reads_back_the_same(key, text):
    try:
        typed = assigned(f"{key}={text}")
    except InputError:
        return
    jsonschema.validate(typed, schema())
    assert parsing.from_mapping(typed, "again") == typed


def test_the_schema_uses_only_keywords_that_are_enforced():
    def keywords(entry):
        inner = [
            *entry.get("properties", {}).values(),
            entry.get("items"),
            entry.get("additionalProperties"),
        ]
        return set(entry).union(*(keywords(item) for item in inner if item))

    assert keywords(schema()) <= {
        *("type", "enum", "format", "default", "description", "items", "uniqueItems"),
        *("properties", "additionalProperties", "required", "$ref"),
        *("minItems", "earlier", "selects"),
        *("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"),
    }


def test_paths_start_at_the_config_file_and_on_the_command_line_at_the_working_directory(
    tmp_path, monkeypatch
):
    home = tmp_path / "project"
    home.mkdir()
    monkeypatch.chdir(tmp_path)
    for path in (home / "both.tsv", Path("both.tsv"), Path("here.tsv"), Path("out")):
        path.touch()
    assert read(home, "counts: both.tsv\nmetadata: here.tsv\ntaxonomy: none.tsv\noutdir: out") == {
        "counts": str(home / "both.tsv"),
        "metadata": str(tmp_path / "here.tsv"),
        "taxonomy": str(home / "none.tsv"),
        "outdir": str(home / "out"),
    }
    assert assigned("counts=both.tsv") == {"counts": str(tmp_path / "both.tsv")}


def test_defaults_yield_to_the_preset_and_the_preset_to_typed_keys():
    resolved = resolve(assigned("preset=paper", "filter.min_depth=500"))
    assert resolved.filter.min_depth == 500
    assert resolved.filter.min_prevalence == 0
    assert resolved.bootstrap.threshold == 0.8
    jsonschema.validate(PRESETS["paper"], schema())


def test_a_set_of_defaults_and_a_preset_keep_the_values_of_the_first_release():
    released = json.loads((Path(__file__).parent / "format_1/results/provenance.json").read_text())
    own = {"counts", "metadata", "group", "groups", "outdir", "seed"}
    first = resolve({"defaults": 1}).as_config()
    for key, value in released["config"].items():
        if key in ("bootstrap", "permutation"):
            value["replicates"] = first[key]["replicates"]
        if key not in own:
            assert merge(first, {key: value}) == first, key
    paper = resolve({"preset": "paper"})
    assert (paper.model.method, paper.hubs.rule) == ("hw", "share")


def test_a_key_of_an_earlier_method_selects_it_and_is_never_ignored():
    assert resolve(assigned("transform.pseudocount=1")).transform.zeros == "pseudocount"
    assert resolve(assigned("hubs.share=0.2")).hubs.rule == "share"
    assert resolve(assigned("hubs.share=0.2", "hubs.rule=two-means")).hubs.rule == "two-means"
    assert resolve(assigned("model.also=[hw]", "model.ridge=5")).model.method != "hw"
    mixed = resolve(assigned("preset=paper", "model.method=hw-direct"))
    assert resolve(mixed.as_config()) == mixed
    newest = resolve({})
    assert resolve(newest.as_config()) == newest
    with pytest.raises(InputError, match="pseudocount` has no effect"):
        resolve(newest.changed(transform={"pseudocount": 1}).as_config())


def test_settings_cannot_be_changed_in_place():
    with pytest.raises(dataclasses.FrozenInstanceError):
        resolve({}).bootstrap.threshold = 0.5


def test_init_writes_a_config_whose_comments_are_the_defaults(tmp_path):
    assert CliRunner().invoke(main, ["init", str(tmp_path / "new")]).exit_code == 0
    path = tmp_path / "new" / "config.yaml"
    as_written = parsing.from_file(path)
    uncommented = re.sub(r"^( *)# (\w+: )", r"\1\2", path.read_text(), flags=re.MULTILINE)
    assert read(path.parent, uncommented) == resolve(as_written).as_config()

    path.write_text("mine")
    assert "exists already" in CliRunner().invoke(main, ["init", str(path.parent)]).output
    assert path.read_text() == "mine"


def test_the_generated_files_follow_the_schemas_and_the_catalogue():
    call([sys.executable, ROOT / "scripts" / "generate.py", "--check"])


def test_the_catalogs_config_is_valid():
    assert parsing.from_file(ROOT / "config" / "config.yaml").keys() >= {"counts", "group"}
