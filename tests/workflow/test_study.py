"""A whole study, from the command line to the files that it leaves."""

import hashlib
import json
import shutil
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy
import pytest
from support import ROOT
from workflow.studies import (
    BIN,
    READING,
    SNAKEMAKE,
    call,
    environment,
    plan_of,
    read_json,
    tables,
    write_study,
)

import hubnet
from hubnet._files import read_tsv
from hubnet.config import parsing
from hubnet.results.parts import foreseen_files
from hubnet.tables.catalogue import folders


@pytest.mark.parametrize("group", ["no", "007"])
def test_the_planted_hub_is_found_and_the_rare_taxon_has_no_edge(reference, group):
    nodes = {
        row["taxon"]: row for row in read_tsv(reference.out / "networks" / group / "nodes.tsv")
    }
    planted = nodes.pop("hub")
    assert planted["hub"] == "true"
    assert int(planted["degree"]) > max(int(row["degree"]) for row in nodes.values())
    assert not any(nodes[f"t{index:02}"]["hub"] == "true" for index in range(9, 29))
    assert nodes["noise"]["degree"] == "0"


def test_provenance_names_the_settings_the_inputs_and_the_versions(reference):
    record = read_json(reference.out / "provenance.json")
    assert (record["format_version"], record["seed"]) == (1, 1)
    assert record["config"]["groups"] == ["no", "007"]
    assert record["config"]["bootstrap"]["threshold"] == 0.8
    assert record["inputs"] == [
        {"path": str(path), "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
        for path in (reference.folder / "counts.tsv", reference.folder / "sample sheet.tsv")
    ]
    assert record["versions"]["hubnet"] == hubnet.__version__
    assert record["versions"]["numpy"] == numpy.__version__


def test_python_on_one_core_gives_the_files_of_the_workflow_on_two(reference, tmp_path):
    typed = parsing.from_file(reference.config)
    del typed["outdir"]
    hubnet.analyse(**typed, cores=1).write(tmp_path)
    assert tables(tmp_path) == tables(reference.out)
    for name in ("tables.xlsx", "figures/networks.png"):
        assert (tmp_path / name).read_bytes() == (reference.out / name).read_bytes()


def test_every_optional_analysis_gives_the_same_tables_by_both_ways(fresh, tmp_path):
    """A job is not given the settings that its fingerprint ignores, so this also checks those."""
    sheet = fresh.folder / "sample sheet.tsv"
    header, *rows = sheet.read_text().splitlines()
    columns = {
        "day": lambda row: row // 2 % 12,
        "ph": lambda row: row % 11,
        "mouse": lambda row: f"m{row // 24}-{row % 2}",
        "laboratory": lambda row: "AB"[row // 120],
        "cells": lambda row: 10**8 * (1 + row % 7),
    }
    cells = ([str(value(row)) for value in columns.values()] for row in range(len(rows)))
    lines = zip([header, *rows], [columns, *cells], strict=True)
    sheet.write_text("".join("\t".join([line, *more]) + "\n" for line, more in lines))
    optional = {
        "bootstrap": {"replicates": 5},
        "permutation": {"replicates": 3, "network": "stable"},
        "design": {"gradient": "day", "variables": ["ph"], "subject": "mouse", "time": "day"}
        | {"cohort": "laboratory", "load": "cells", "load_error": 0.1},
        "model": {"also": ["glasso"]},
        "sensitivity": {"analyses": {"other seed": {"seed": 2}}},
        "sample_size": {"draws": 1},
        "figures": {"formats": ["svg"]},
    }
    typed = parsing.from_file(fresh.config) | optional
    fresh.config.write_text(json.dumps(typed))
    fresh.run()
    del typed["outdir"]
    hubnet.analyse(**typed, cores=1).write(tmp_path / "python")
    found = tables(fresh.out)
    assert found == tables(tmp_path / "python")
    assert {name.partition("/")[0] for name in found} == set(folders()) - {"DIR"}
    drawn = {f"figures/{path.name}" for path in fresh.out.glob("figures/*.svg")}
    assert drawn <= set(foreseen_files((plan := plan_of(fresh)).settings, plan.size()))


def test_a_second_run_is_idle_whatever_the_command_the_cores_and_the_files_dates(
    reference, tmp_path
):
    before = reference.jobs()
    (reference.folder / "counts.tsv").touch()
    said = call([*SNAKEMAKE, "--configfile", reference.config, "--cores", "1", "-n"], cwd=tmp_path)
    assert "Nothing to be done" in said
    # A profile that is meant for the user's other workflows is not taken.
    assert "Everything is up to date" in reference.run(env=environment(SNAKEMAKE_PROFILE="slurm"))
    assert reference.jobs() == before


def test_a_changed_setting_reruns_what_depends_on_it_and_leaves_nothing_stale(finished, reference):
    before = finished.jobs()
    finished.run("--set", "permutation.replicates=210", "--", "comparison", "networks")
    # The folder has moved, too. That alone refits nothing.
    assert finished.jobs_since(before) == {*READING, "permute.200-210", "compare"}
    drawn = "comparison/permutations.tsv"
    assert set((reference.out / drawn).read_text().splitlines()) < set(
        (finished.out / drawn).read_text().splitlines()
    )
    left = {path.name for path in finished.out.iterdir()}
    assert not {"report.html", "figures", "provenance.json"} & left

    # Snakemake has no record of the files from here, and the one that is asked for exists.
    before = finished.jobs()
    settings = ["bootstrap={threshold: 1}", "permutation={replicates: 0}"]
    finished.snakemake("the results/networks/summary.tsv", "--config", *settings)
    assert finished.jobs_since(before) == {*READING, "networks"}
    edges = read_tsv(finished.out / "networks" / "no" / "edges.tsv")
    assert all((edge["stable"] == "true") == (edge["support"] == "1") for edge in edges)
    assert not (finished.out / "comparison").exists()
    assert parsing.from_file(finished.out / "config.yaml")["bootstrap"]["threshold"] == 1

    before = finished.jobs()
    finished.run("--", "comparison", "networks/")  # the folder, not the rule
    assert finished.jobs_since(before) == {*READING, "networks", "compare"}
    assert tables(finished.out).items() <= tables(reference.out).items()


def test_until_reaches_a_batched_step_once_the_data_are_read(finished):
    more = ["--set", "bootstrap.replicates=25", "--"]
    finished.run(*more, "prepare")
    before = finished.jobs()
    finished.run(*more, "--until", "bootstrap")
    assert finished.jobs_since(before) == {"bootstrap.40-50"}


def test_a_changed_input_is_noticed_though_its_date_is_old_and_old_groups_go(finished):
    sheet = finished.folder / "sample sheet.tsv"
    sheet.write_text(sheet.read_text().replace("\tno\n", "\tNA values\n"))
    shutil.copystat(finished.folder / "counts.tsv", sheet)
    finished.run("--set", "groups=[007]", "--", "networks")
    groups = [path.name for path in (finished.out / "networks").iterdir() if path.is_dir()]
    assert groups == ["007"]
    assert not (finished.out / "comparison").exists()
    assert not list(finished.out.glob("work/permute/*"))


def test_paths_may_hold_braces(tmp_path):
    project = write_study(tmp_path / "{a} and {b,c}")
    project.run("--", "prepare")
    assert len(read_tsv(project.out / "preparation" / "samples.tsv")) == 240


def test_snakemake_report_has_the_results_with_captions_and_categories(reference, tmp_path):
    call([*SNAKEMAKE, "--configfile", reference.config, "--report", "report.zip"], cwd=tmp_path)
    with zipfile.ZipFile(tmp_path / "report.zip") as archive:
        names = {name.rpartition("/")[2] for name in archive.namelist()}
        page = archive.read("report/report.html").decode()
    assert {"edges.tsv", "global.tsv", "networks.png", "findings.tsv"} <= names
    for category in ("Report", "Figures", "Networks", "Comparison", "Checks", "Data"):
        assert f'"{category}"' in page
    assert "A figure of the study" in page
    assert "Permutation tests between groups" in page


@pytest.fixture
def served():
    """The address of this checkout, on loopback."""
    handler = partial(SimpleHTTPRequestHandler, directory=ROOT)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_another_workflow_uses_hubnet_as_a_remote_module(fresh, reference, served):
    """As snakedeploy sets it up. Snakemake fetches only the files that the rules name."""
    (fresh.folder / "Snakefile").write_text(
        """\
STUDY = {
    "counts": "counts.tsv", "metadata": "sample sheet.tsv", "group": "status",
    "groups": ["no", "007"], "bootstrap": {"replicates": 20}, "outdir": "inner",
}

module hubnet:
    snakefile:
        config["hubnet"]
    config:
        STUDY

use rule * from hubnet as hubnet_*

rule hubs:
    default_target: True
    input: "inner/networks", "inner/preparation/taxa.tsv"
    output: "summary.tsv"
    shell: "cp {input[0]}/summary.tsv {output}"
"""
    )
    hubnet = f"hubnet={served}/workflow/Snakefile"
    local = environment(no_proxy="127.0.0.1")
    call([BIN / "snakemake", "--cores", "2", "--config", hubnet], cwd=fresh.folder, env=local)
    expected = (reference.out / "networks" / "summary.tsv").read_bytes()
    assert (fresh.folder / "summary.tsv").read_bytes() == expected


def test_bare_snakemake_reads_the_example_and_none_of_it_leaks_into_a_study(fresh, tmp_path):
    call([*SNAKEMAKE, "--config", "outdir=example", "--until", "provenance"], cwd=tmp_path)
    summary = read_json(tmp_path / "example" / "preparation" / "summary.json")
    assert (summary["rank"], summary["within_subject"]) == ("genus", True)
    assert {group["name"]: group["samples"] for group in summary["groups"]} == {
        "BK": 85,
        "Western": 54,
    }

    # A long list of names, with braces and quotes, must reach the job as it was typed.
    names = ["{wildcard} 'a' \"b\" $HOME `c`", *(f"absent taxon {i}" for i in range(8000))]
    with fresh.config.open("a") as file:
        file.write(f"filter: {{exclude_taxa: {json.dumps(names)}}}\n")
    call([*SNAKEMAKE, "--configfile", fresh.config, "--until", "provenance"], cwd=tmp_path)
    config = read_json(fresh.out / "provenance.json")["config"]
    assert (config["taxonomy"], config["rank"], config["design"]["subject"]) == (None, "auto", None)
    assert config["groups"] == ["no", "007"]
    assert config["filter"]["exclude_taxa"] == names
