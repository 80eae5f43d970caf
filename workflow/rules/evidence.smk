rule chains:
    """Sample graphs from their posterior, in a batch of chains."""
    input:
        unpack(inputs_of("chains")),
    output:
        batch=batch_of("chains"),
    log:
        WORK.logs / "chains.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("chains"),
    params:
        job=job("chains"),
    script:
        "../../scripts/job.py"


rule evidence:
    """Give each pair and each taxon its evidence."""
    input:
        unpack(inputs_of("evidence")),
    output:
        folder=shared_folder("evidence", "Networks"),
        tables=PLAN.tables("evidence"),
    log:
        WORK.logs / "evidence.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("evidence"),
    params:
        job=job("evidence"),
        about=STAGE_OF["evidence"].about,
    script:
        "../../scripts/job.py"
