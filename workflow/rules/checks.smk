rule controls:
    """Fit a batch of groups to shuffled data and with decoy taxa."""
    input:
        unpack(inputs_of("controls")),
    output:
        batch=batch_of("controls"),
    log:
        WORK.logs / "controls.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("controls"),
    params:
        job=job("controls"),
    script:
        "../../scripts/job.py"


rule checks:
    """Judge the networks against their controls."""
    input:
        unpack(inputs_of("checks")),
    output:
        folder=shared_folder("checks", "Checks"),
        tables=PLAN.tables("checks"),
    log:
        WORK.logs / "checks.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("checks"),
    params:
        job=job("checks"),
        about=STAGE_OF["checks"].about,
    script:
        "../../scripts/job.py"
