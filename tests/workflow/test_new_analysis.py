"""An analysis is added with its folder, its schema, its rule file and one line in the list."""

import shutil
import sys

import pytest
from support import ROOT
from workflow.studies import call, environment

from hubnet._files import read_tsv
from hubnet._random import stream

STAGE = """\
from hubnet._random import stream
from hubnet.stages.stage import Replicates, Stage


def throws(inputs, group, indices):
    if inputs.settings.dice.sides == 1:
        raise SystemExit(3)
    for index in indices:
        rng = stream(inputs.settings.seed, "dice", inputs.study.groups[group], index)
        yield int(rng.integers(inputs.settings.dice.sides))


def tables(inputs):
    from hubnet.tables.frames import frame

    groups = zip(inputs.study.groups, inputs.drawn["throw"])
    return {"dice/throws": frame({"group": g, "pips": pips} for g, own in groups for pips in own)}


THROW = Replicates(
    rule="throw",
    title="Throws",
    draw=throws,
    count=lambda size: size.settings.dice.throws,
    seconds=lambda size: 0.5,
    uses=("dice.sides",),
)
STAGE = Stage(
    name="dice",
    about="Throws of a die.",
    tables=tables,
    is_on=lambda settings: settings.dice.throws,
    owns=("dice",),
    replicates=(THROW,),
)
"""
TABLES = """\
dice/throws:
  about: The throws
  sheet: Throws
  columns:
    group: [text, The group.]
    pips: [integer, What the die showed.]
"""
REPORT = """\
from hubnet.report.section import Listing, Section


def sections(results):
    rows = results.table("dice/throws").rows
    yield Section("How did the dice fall?", "checks", tables=[Listing("dice", "Throws", "", rows, "group pips")])
"""  # noqa: E501
SCHEMA = """\
properties:
  dice:
    type: object
    additionalProperties: false
    properties:
      throws: {type: integer, minimum: 0, default: 0, description: Throws per group.}
      sides: {type: integer, minimum: 1, default: 1000, description: Of the die.}
"""


@pytest.fixture
def hubnet_with_dice(tmp_path, fresh):
    """Runs the study with a copy of hubnet that has one more analysis."""
    root = tmp_path / "hubnet"
    for folder in ("src", "workflow", "scripts", "envs", "docs"):
        shutil.copytree(ROOT / folder, root / folder)
    analyses, rules = root / "src" / "hubnet" / "analyses", root / "workflow" / "rules"
    (analyses / "dice").mkdir()
    own = {"__init__.py": "", "stage.py": STAGE, "tables.yaml": TABLES, "report.py": REPORT}
    for name, text in own.items():
        (analyses / "dice" / name).write_text(text)
    (root / "workflow" / "schemas" / "dice.schema.yaml").write_text(SCHEMA)
    example = (rules / "sample_size.smk").read_text()
    (rules / "dice.smk").write_text(
        example.replace("sample_size", "dice").replace("subsample", "throw")
    )
    listed = (analyses / "__init__.py").read_text()
    (analyses / "__init__.py").write_text(listed.replace('"topology",', '"topology", "dice",'))
    copied = environment(PYTHONPATH=root / "src")
    call([sys.executable, root / "scripts" / "generate.py"], env=copied)
    quick = ["bootstrap.replicates=2", "permutation.replicates=0"]

    def run(*settings, target=(), status=0):
        options = [word for setting in (*quick, *settings) for word in ("--set", setting)]
        return fresh.run("--cores", "2", *options, "--", *target, env=copied, status=status)

    return run


def test_a_new_analysis_gets_batches_a_table_and_a_section(fresh, hubnet_with_dice):
    hubnet_with_dice("dice.throws=3")
    assert {job for job in fresh.jobs() if "throw" in job} == {"throw.0-3", "throw.3-6"}
    assert "How did the dice fall?" in (fresh.out / "report.html").read_text()

    before = fresh.jobs()
    hubnet_with_dice("dice.throws=4", target=["dice"])
    assert fresh.jobs_since(before) == {"validate", "clear_outdated", "throw.6-8", "dice"}
    assert read_tsv(fresh.out / "dice" / "throws.tsv") == [
        {"group": group, "pips": str(stream(1, "dice", group, index).integers(1000))}
        for group in ("no", "007")
        for index in range(4)
    ]

    said = hubnet_with_dice("dice.throws=1", "dice.sides=1", target=["dice"], status=1)
    assert "The step `throw` failed with SystemExit: 3" in said
    assert not (fresh.out / "dice").exists()
