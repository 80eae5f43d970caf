rule in_common:
    """Weigh each pair in all groups together."""
    input:
        unpack(inputs_of("in_common")),
    output:
        folder=shared_folder("common", "Networks"),
        tables=PLAN.tables("common"),
    log:
        WORK.logs / "in_common.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("in_common"),
    params:
        job=job("in_common"),
        about=STAGE_OF["in_common"].about,
    script:
        "../../scripts/job.py"
