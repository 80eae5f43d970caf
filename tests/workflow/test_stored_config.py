"""The config beside the results: copied and moved projects, comments, and settings of no effect."""

import json
import shutil
from pathlib import Path

import pytest
from workflow.studies import stored_study

import hubnet
from hubnet._errors import InputError
from hubnet.cli.repeating import repeated
from hubnet.config import parsing
from hubnet.config.defaults import resolve
from hubnet.config.stored import read_config, write_config
from hubnet.results.provenance import Provenance
from hubnet.scheduling import clearing
from hubnet.scheduling.plan import Plan
from hubnet.stages.unused import open_defaults, unused_settings


def typed_in(folder, *assignments):
    typed = {"defaults": 3, "counts": str(folder / "counts.tsv"), "outdir": str(folder / "results")}
    return typed | parsing.from_assignments(assignments, "--set")


@pytest.fixture(params=["format_1", "defaults_2", "today"])
def project(request, tmp_path):
    """A project that lies where its study was run."""
    out = stored_study(request.param.replace("today", "defaults_2"), tmp_path)
    for path in (out / "config.yaml", out / "provenance.json"):
        path.write_text(path.read_text().replace("/data/study", str(out.parent)))
    if request.param == "today":
        shutil.rmtree(out / ".hubnet")  # Its checksums are no part of these tests.
        write_config(read_config(out / "config.yaml")[0], out)
        assert str(tmp_path) not in (out / "config.yaml").read_text()
    return out.parent


@pytest.mark.parametrize("how", [shutil.copytree, shutil.move])
def test_a_copied_or_moved_project_reads_its_own_inputs(project, how):
    new = Path(how(project, project.parent / "elsewhere" / "copy"))
    typed, warnings = read_config(new / "results/config.yaml")
    again = repeated(Provenance.read(new / "results"), new / "results", None)
    for key in ("counts", "metadata"):
        assert typed[key] == again[key] == str(new / f"{key}.tsv")
    assert (typed["outdir"], warnings) == (str(new / "results"), [])


@pytest.mark.parametrize("stopped", ["_renew_config", "Work.clear_outdated"])
def test_a_copy_still_reads_its_own_inputs_after_a_run_was_stopped(project, monkeypatch, stopped):
    """The provenance, which tells where the folder used to be, is among what a run removes."""

    def interrupt(*arguments):
        raise KeyboardInterrupt

    copy = shutil.copytree(project, project.parent / "copy")
    plan = Plan(read_config(copy / "results/config.yaml")[0])
    monkeypatch.setattr(f"hubnet.scheduling.clearing.{stopped}", interrupt)
    with pytest.raises(KeyboardInterrupt):
        clearing.clear_outdated(plan.work, plan.fingerprints)
    assert read_config(copy / "results/config.yaml")[0]["counts"] == str(copy / "counts.tsv")


def test_results_that_are_moved_alone_say_that_they_read_the_old_inputs(project):
    out = shutil.move(project / "results", project.parent / "results")
    typed, warnings = read_config(out / "config.yaml")
    assert typed["counts"] == str(project / "counts.tsv")
    assert f"reads {project / 'counts.tsv'}" in warnings[0]


def test_writing_a_copied_study_from_python_does_not_point_it_at_the_original(project, monkeypatch):
    for name in ("figure_files", "report_files"):
        monkeypatch.setattr(f"hubnet.report.files.{name}", lambda *arguments, **options: {})
    copy = shutil.copytree(project, project.parent / "copy")
    hubnet.load(copy / "results").write(copy / "results")
    assert read_config(copy / "results/config.yaml")[0]["counts"] == str(copy / "counts.tsv")


def test_a_path_that_the_user_types_into_the_stored_config_is_taken_as_it_is(project):
    write_config(typed_in(project), project / "results")
    copy = shutil.copytree(project, project.parent / "copy") / "results/config.yaml"
    copy.write_text(copy.read_text().replace("../counts.tsv", str(project / "counts.tsv")))
    assert read_config(copy)[0]["counts"] == str(project / "counts.tsv")


def test_a_config_of_the_first_release_keeps_its_method_in_a_new_folder(tmp_path):
    out = stored_study("format_1", tmp_path)
    alone = Path(shutil.copy(out / "config.yaml", tmp_path))
    assert resolve(read_config(alone)[0]).model.method == "hw"
    moved_on = read_config(out / "config.yaml")[0] | {"defaults": 3}
    write_config(moved_on, out)
    assert read_config(out / "config.yaml")[0] == moved_on


def test_a_config_that_leaves_the_defaults_open_is_told_its_method():
    (told,) = open_defaults({}, resolve({}))
    assert "method hw-direct" in told
    assert open_defaults({"defaults": 3}, resolve({})) == []


def test_changed_settings_keep_the_comments_of_the_config(tmp_path):
    out = tmp_path / "results"
    first = ("groups=[no, 007]", "bootstrap.threshold=0.7", "seed=5")
    write_config(typed_in(tmp_path, *first), out)
    path = out / "config.yaml"
    text = path.read_text().replace("bootstrap:", "# as reviewer 2 asked\nbootstrap:")
    text = text.replace("0.7", "0.7  # was 0.8").replace("seed: 5", "seed: 5  # lucky")
    path.write_text(text.replace("'", ""))
    changed = typed_in(tmp_path, first[0], "bootstrap.threshold=0.9", "group=1e3")
    write_config(changed, out)
    assert read_config(path)[0] == changed
    assert "# as reviewer 2 asked\nbootstrap:\n  threshold: 0.9  # was 0.8\n" in path.read_text()
    assert "# lucky" in path.read_text()


@pytest.mark.parametrize(
    "text",
    [
        "groups: " + "[" * 5000 + "]" * 5000,
        "groups: &self [*self]",
        "&self {sensitivity: {analyses: {again: *self}}}",
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
    ],
    ids=["brackets", "circular-list", "circular-section", "aliases"],
)
def test_endless_yaml_is_refused(tmp_path, text):
    (tmp_path / "deep.yaml").write_text(text)
    with pytest.raises(InputError, match=r"deep\.yaml: .*aliases"):
        read_config(tmp_path / "deep.yaml")


def warned(*assignments):
    typed = parsing.from_assignments(assignments, "--set")
    return unused_settings(typed, [resolve(typed)])


@pytest.mark.parametrize(
    ("assignment", "remedy"),
    [
        ("model.hubs=[a]", ["model.method=two-step"]),
        ("model.hubs=[a]", ["model.also=[two-step]"]),
        ("model.ebic_gamma=0.5", ["model.criterion=ebic"]),
        ("model.stars_threshold=0.1", ["model.criterion=stars"]),
        ("model.stars_threshold=0.1", ["model.method=spiec-easi"]),
        ("model.hgl_c=0.5", ["model.method=hgl"]),
        ("gradient.points=3", ["design.gradient=day"]),
        ("permutation.centre=false", ["group=diet"]),
    ],
)
def test_a_setting_of_no_effect_is_warned_of(assignment, remedy):
    (told,) = warned(assignment)
    assert told.startswith(f"`{assignment.partition('=')[0]}` has no effect")
    assert warned(assignment, *remedy) == []


@pytest.mark.parametrize("release", ["format_1", "defaults_2"])
def test_a_config_that_lists_every_default_draws_no_warning(release):
    listed = json.loads((Path(__file__).parent / release / "results/provenance.json").read_text())
    typed = {"defaults": 1} | listed["config"]
    for config in (typed, resolve(typed).as_config()):
        assert unused_settings(config, [resolve(config)]) == []
