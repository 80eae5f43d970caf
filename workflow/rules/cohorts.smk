rule leave_out:
    """Fit and bootstrap a batch of groups, each without one cohort."""
    input:
        unpack(inputs_of("leave_out")),
    output:
        batch=batch_of("leave_out"),
    log:
        WORK.logs / "leave_out.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("leave_out"),
    params:
        job=job("leave_out"),
    script:
        "../../scripts/job.py"


rule cohorts:
    """Pool what each cohort says."""
    input:
        unpack(inputs_of("cohorts")),
    output:
        folder=shared_folder("cohorts", "Networks"),
        tables=PLAN.tables("cohorts"),
    log:
        WORK.logs / "cohorts.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("cohorts"),
    params:
        job=job("cohorts"),
        about=STAGE_OF["cohorts"].about,
    script:
        "../../scripts/job.py"
