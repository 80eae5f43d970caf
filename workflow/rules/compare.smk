rule permute:
    """Refit the comparisons on a batch of relabellings."""
    input:
        unpack(inputs_of("permute")),
    output:
        batch=batch_of("permute"),
    log:
        WORK.logs / "permute.{batch}.log",
    priority: 2
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("permute"),
    params:
        job=job("permute"),
    script:
        "../../scripts/job.py"


rule compare:
    """Test how the groups differ."""
    input:
        unpack(inputs_of("compare")),
    output:
        folder=shared_folder("comparison", "Comparison"),
        tables=PLAN.tables("comparison"),
    log:
        WORK.logs / "compare.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("compare"),
    params:
        job=job("compare"),
        about=STAGE_OF["compare"].about,
    script:
        "../../scripts/job.py"
