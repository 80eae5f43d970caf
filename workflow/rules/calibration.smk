# The calibration of the tests and of the bootstrap filter, a workflow of its own.
# docs/statistics.md has its settings.

from hubnet.simulate.calibration.session import Calibration

STUDY = Calibration(config)
LOGS = STUDY.folder / "logs"


wildcard_constraints:
    table=r"\w+",
    row=r"\w+",


rule calibration:
    input:
        expand(STUDY.folder / "{table}.tsv", table=STUDY.tables),


rule simulate:
    """Analyse every simulated study of one row."""
    input:
        STUDY.study_files(),
    output:
        STUDY.runs("{row}"),
    log:
        LOGS / "{row}.simulate.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=max(STUDY.settings["runs"] * STUDY.settings["taxa"] // 100, 10),
    params:
        job=lambda wildcards: STUDY.simulating(wildcards.row),
        code=STUDY.code,
    shell:
        "{params.job:q} > {log:q} 2>&1"


rule tabulate:
    """Turn one table's runs into rates with intervals."""
    input:
        lambda wildcards: STUDY.runs_of(wildcards.table).values(),
    output:
        STUDY.folder / "{table}.tsv",
    log:
        LOGS / "{table}.tabulate.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        job=lambda wildcards: STUDY.tabulating(wildcards.table),
    shell:
        "{params.job:q} > {log:q} 2>&1"
