rule bootstrap:
    """Refit the groups on a batch of bootstrap samples."""
    input:
        unpack(inputs_of("bootstrap")),
    output:
        batch=batch_of("bootstrap"),
    log:
        WORK.logs / "bootstrap.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("bootstrap"),
    params:
        job=job("bootstrap"),
    script:
        "../../scripts/job.py"


rule networks:
    """Keep the stable edges, measure the networks and find the hubs."""
    input:
        unpack(inputs_of("networks")),
    output:
        folder=shared_folder("networks", "Networks"),
        tables=PLAN.tables("networks"),
    log:
        WORK.logs / "networks.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("networks"),
    params:
        job=job("networks"),
        about=STAGE_OF["networks"].about,
    script:
        "../../scripts/job.py"
