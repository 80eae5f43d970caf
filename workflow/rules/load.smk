rule load:
    """Set each edge of absolute abundances beside what shares show of it."""
    input:
        unpack(inputs_of("load")),
    output:
        folder=shared_folder("load", "Networks"),
        tables=PLAN.tables("load"),
    log:
        WORK.logs / "load.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("load"),
    params:
        job=job("load"),
        about=STAGE_OF["load"].about,
    script:
        "../../scripts/job.py"
