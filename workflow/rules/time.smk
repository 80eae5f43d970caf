rule time:
    """Find the taxa that foretell others, and try them on subjects that were left out."""
    input:
        unpack(inputs_of("time")),
    output:
        folder=shared_folder("time", "Networks"),
        tables=PLAN.tables("time"),
    log:
        WORK.logs / "time.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("time"),
    params:
        job=job("time"),
        about=STAGE_OF["time"].about,
    script:
        "../../scripts/job.py"
