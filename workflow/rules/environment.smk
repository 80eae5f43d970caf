rule variable_bootstraps:
    """Bootstrap the variables' ties, and the networks without the variables."""
    input:
        unpack(inputs_of("variable_bootstraps")),
    output:
        batch=batch_of("variable_bootstraps"),
    log:
        WORK.logs / "variable_bootstraps.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("variable_bootstraps"),
    params:
        job=job("variable_bootstraps"),
    script:
        "../../scripts/job.py"


rule environment:
    """Relate the networks to the sample sheet: drivers, variables, modules and traits."""
    input:
        unpack(inputs_of("environment")),
    output:
        folder=shared_folder("environment", "Environment"),
        tables=PLAN.tables("environment"),
    log:
        WORK.logs / "environment.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("environment"),
    params:
        job=job("environment"),
        about=STAGE_OF["environment"].about,
    script:
        "../../scripts/job.py"
