"""What scheduling/snakemake_internals.py relies on. A failure means that Snakemake has changed."""

import json
import re
import sys
from pathlib import Path

import pytest
from support import ROOT
from workflow.studies import call

SNAKEFILE = """\
import json, os, pathlib, sys
from hubnet.scheduling import snakemake_internals as internals

configfile: "own.yaml"

found, invocation = {}, internals.Invocation(workflow)

def note(name, read):
    try:
        found[name] = read()
    except Exception as error:
        found[name] = repr(error)

note("skip_backups", lambda: internals.skip_backups([pathlib.Path("spared")]))
note("make_python_startable", internals.make_python_startable)

rule all:
    input: "new"

rule updating:
    output: update(directory("copied")), update(directory("spared")), "new"
    params: backups=[str(internals.backup_of(pathlib.Path(name))) for name in ("copied", "spared")]
    script: "job.py"

onerror:
    for name in ("is_cluster_job", "cores", "deploys_software", "keeps_incomplete", "assignments"):
        note(name, lambda: getattr(invocation, name))
    note("config_files", lambda: [path.name for path in invocation.config_files])
    note("merged_config", lambda: invocation.merged_config() == config)
    note("backup_of", lambda: json.load(open("job.json")))
    note("restore_output", lambda: os.readlink("spared/link"))
    json.dump(found, open("found.json", "w"))
"""
JOB = """\
import json, os
json.dump([os.path.exists(path) for path in snakemake.params.backups], open("job.json", "w"))
raise SystemExit(1)
"""
EXPECTED = {
    "is_cluster_job": False,
    "cores": 2,
    "deploys_software": False,
    "keeps_incomplete": False,
    "assignments": ["group=007"],
    "config_files": ["own.yaml", "given.yaml"],
    "merged_config": True,
    "skip_backups": None,
    "backup_of": [True, False],
    "restore_output": "nowhere",
    "make_python_startable": None,
}


def test_snakemake_is_as_hubnet_takes_it_to_be(tmp_path):
    files = {
        "Snakefile": SNAKEFILE,
        "job.py": JOB,
        "own.yaml": "a: {b: 1}",
        "given.yaml": "a: {c: 2}",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for name in ("copied", "spared"):
        (tmp_path / name).mkdir()
    (tmp_path / "spared/link").symlink_to("nowhere")
    (tmp_path / "my python").symlink_to(sys.prefix)
    python = tmp_path / "my python" / Path(sys.executable).relative_to(sys.prefix)
    options = ["--cores", "2", "--configfile", "given.yaml", "--config", "group=007"]
    said = call([python, "-m", "snakemake", *options], status=1, cwd=tmp_path)
    if not (tmp_path / "found.json").exists():
        pytest.fail(f"snakemake_internals.py no longer fits Snakemake:\n{said}")
    found = json.loads((tmp_path / "found.json").read_text())
    assert found == EXPECTED, f"Adapt these in snakemake_internals.py.\n{said}"


def test_no_other_module_reaches_into_snakemake():
    private = re.compile(
        r"workflow\.(\w+_settings|\w+_exec)|\.snakemake[\"/]|snakemake\.persistence"
    )
    sources = [*ROOT.glob("src/**/*.py"), *ROOT.glob("workflow/rules/*.smk")]
    assert [path.name for path in sources if private.search(path.read_text())] == [
        "snakemake_internals.py"
    ]
