# The accuracy study, a workflow of its own. docs/accuracy.md has its settings.

from dataclasses import asdict
from pathlib import Path

from hubnet.scheduling.process import share_package
from hubnet.simulate.accuracy.settings import Simulation
from hubnet.simulate.calibration.plan import code

STUDY = Simulation.from_config(config)
BATCHES = STUDY.batches()
TABLES = {jobs[0].table for jobs in BATCHES.values()}
FOLDER = Path(STUDY.outdir) / "simulation"
TEMPLATE = FOLDER / "templates" / "{study}.pickle"
REPLICATES = FOLDER / "replicates" / "{batch}.tsv"

share_package()


wildcard_constraints:
    table=r"\w+",
    study=r"\w+",


def template_of(wildcards):
    study = BATCHES[wildcards.batch][0].design.template
    return expand(TEMPLATE, study=[study] if study else [])


def replicates_of(wildcards):
    names = [name for name, jobs in BATCHES.items() if jobs[0].table == wildcards.table]
    return expand(REPLICATES, batch=names)


rule simulation:
    input:
        expand(FOLDER / "{table}.tsv", table=TABLES),


rule template:
    """Read a real study, whose abundances and depths the simulated counts take on."""
    input:
        study=lambda wildcards: STUDY.study_files(wildcards.study),
    output:
        counts=TEMPLATE,
    log:
        FOLDER / "logs" / "template.{study}.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=4000,
        runtime=20,
    params:
        entry="hubnet.simulate.steps:template",
    script:
        "../../scripts/job.py"


rule simulate:
    """Fit some methods to every replicate of some designs."""
    input:
        template=template_of,
    output:
        rows=REPLICATES,
    log:
        FOLDER / "logs" / "{batch}.simulate.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=720 if STUDY.effort == "full" else 60,
    params:
        jobs=lambda wildcards: list(map(asdict, BATCHES[wildcards.batch])),
        seed=STUDY.seed,
        rscript=STUDY.rscript,
        code=code(),
        entry="hubnet.simulate.steps:accuracy_runs",
    script:
        "../../scripts/job.py"


rule tabulate:
    """Average one table's replicates, and draw it."""
    input:
        rows=replicates_of,
    output:
        table=FOLDER / "{table}.tsv",
        figure=FOLDER / "{table}.png",
    log:
        FOLDER / "logs" / "tabulate.{table}.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        entry="hubnet.simulate.steps:accuracy_table",
    script:
        "../../scripts/job.py"
