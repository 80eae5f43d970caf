rule other_methods:
    """Fit the methods of model.also."""
    input:
        unpack(inputs_of("other_methods")),
    output:
        batch=directory(PLAN.kept("other_methods", "0-1")),
    log:
        WORK.logs / "other_methods.log",
    priority: 2
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("other_methods"),
    params:
        job=job("other_methods"),
    script:
        "../../scripts/job.py"


rule other_bootstraps:
    """Refit them on a batch of bootstrap samples."""
    input:
        unpack(inputs_of("other_bootstraps")),
    output:
        batch=batch_of("other_bootstraps"),
    log:
        WORK.logs / "other_bootstraps.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("other_bootstraps"),
    params:
        job=job("other_bootstraps"),
    script:
        "../../scripts/job.py"


rule methods:
    """Set the networks of model.also beside the main one."""
    input:
        unpack(inputs_of("methods")),
    output:
        folder=shared_folder("methods", "Other methods"),
        tables=PLAN.tables("methods"),
    log:
        WORK.logs / "methods.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("methods"),
    params:
        job=job("methods"),
        about=STAGE_OF["methods"].about,
    script:
        "../../scripts/job.py"
