# The accuracy study, a workflow of its own. docs/accuracy.md has its settings.

from hubnet.simulate.accuracy.session import Simulation

STUDY = Simulation(config)
LOGS = STUDY.folder / "logs"


wildcard_constraints:
    table=r"\w+",
    study=r"\w+",


rule simulation:
    input:
        expand(STUDY.folder / "{table}.tsv", table=STUDY.tables),


rule template:
    """Prepare a real study, whose abundances and depths the simulated counts take on."""
    input:
        lambda wildcards: STUDY.study_files(wildcards.study),
    output:
        directory(STUDY.template("{study}")),
    log:
        LOGS / "template.{study}.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=4000,
        runtime=20,
    params:
        job=lambda wildcards: STUDY.preparing(wildcards.study),
    shell:
        "{params.job:q} > {log:q} 2>&1"


rule simulate:
    """Fit some methods to every replicate of one design."""
    input:
        lambda wildcards: STUDY.template_of(wildcards.job),
    output:
        STUDY.replicates("{job}"),
    log:
        LOGS / "{job}.simulate.log",
    conda:
        "../../envs/hubnet.yaml"
    resources:
        mem_mb=2000,
        runtime=720 if STUDY.settings["effort"] == "full" else 60,
    params:
        job=lambda wildcards: STUDY.simulating(wildcards.job),
        code=STUDY.code,
    shell:
        "{params.job:q} > {log:q} 2>&1"


rule tabulate:
    """Average one table's replicates, and draw it."""
    input:
        lambda wildcards: STUDY.replicates_of(wildcards.table),
    output:
        table=STUDY.folder / "{table}.tsv",
        figure=STUDY.folder / "{table}.png",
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
