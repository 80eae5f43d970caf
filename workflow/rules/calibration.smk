# The calibration of the tests, the hubs and the bootstrap filter, a workflow of its own.
# docs/methods.md has its settings.

from pathlib import Path

from hubnet.scheduling.process import share_package
from hubnet.simulate.calibration.plan import EVERY_ROW, Calibration, code

PLAN = Calibration.from_config(config)
FOLDER = Path(PLAN.outdir) / "calibration"
TABLES = list(filter(PLAN.counts_of, PLAN.tables))
POOLED = [name for name, row in EVERY_ROW.items() if row.pooled]
RUNS = FOLDER / "runs" / "{table}-{counts}-{taxa}.tsv"

share_package()


wildcard_constraints:
    table=r"\w+",
    counts=r"\w+",
    taxa=r"\d+",


rule calibration:
    input:
        expand(FOLDER / "{table}.tsv", table=TABLES),
        [FOLDER / "level.png"] if "level" in TABLES else [],


rule simulate:
    """Analyse one table's simulated studies, of one kind of counts and number of taxa."""
    input:
        study=PLAN.study_files(),
    output:
        runs=RUNS,
    log:
        FOLDER / "logs" / "simulate.{table}-{counts}-{taxa}.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=lambda wildcards: (PLAN.runs or 50) * int(wildcards.taxa) // 20,
    params:
        rows=lambda wildcards: PLAN.rows_of(wildcards.table, wildcards.counts),
        runs=PLAN.runs,
        seed=PLAN.seed,
        code=code(),
        entry="hubnet.simulate.steps:calibration_runs",
    script:
        "../../scripts/job.py"


rule tabulate:
    """Turn one table's runs into rates with intervals."""
    input:
        runs=lambda wildcards: expand(
            RUNS,
            table=wildcards.table,
            counts=PLAN.counts_of(wildcards.table),
            taxa=PLAN.taxa,
        ),
    output:
        rates=FOLDER / "{table}.tsv",
    log:
        FOLDER / "logs" / "tabulate.{table}.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        pooled=POOLED,
        entry="hubnet.simulate.steps:calibration_rates",
    script:
        "../../scripts/job.py"


rule draw_level:
    """Draw the verdict's rate of false positives."""
    input:
        rates=FOLDER / "level.tsv",
    output:
        figure=FOLDER / "level.png",
    log:
        FOLDER / "logs" / "draw_level.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        pooled=POOLED,
        entry="hubnet.simulate.steps:calibration_figure",
    script:
        "../../scripts/job.py"
