rule topology:
    """Give the taxa their roles, remove them in turn, and rewire the networks."""
    input:
        unpack(inputs_of("topology")),
    output:
        folder=shared_folder("topology", "Networks"),
        tables=PLAN.tables("topology"),
    log:
        WORK.logs / "topology.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("topology"),
    params:
        job=job("topology"),
        about=STAGE_OF["topology"].about,
    script:
        "../../scripts/job.py"
