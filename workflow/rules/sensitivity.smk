rule repeat:
    """Repeat the fit, the bootstrap and the tests for a batch of analyses."""
    input:
        unpack(inputs_of("repeat")),
    output:
        batch=batch_of("repeat"),
    log:
        WORK.logs / "repeat.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards, attempt: 2 * memory(wildcards, attempt) + PLAN.reading_memory_mb(),
        runtime=minutes("repeat"),
    params:
        job=job("repeat"),
    script:
        "../../scripts/job.py"


rule sensitivity:
    """Say in which of the repeats each hub, edge and test holds."""
    input:
        unpack(inputs_of("sensitivity")),
    output:
        folder=shared_folder("sensitivity", "Checks"),
        tables=PLAN.tables("sensitivity"),
    log:
        WORK.logs / "sensitivity.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("sensitivity"),
    params:
        job=job("sensitivity"),
        about=STAGE_OF["sensitivity"].about,
    script:
        "../../scripts/job.py"
