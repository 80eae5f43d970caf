rule permute:
    """Refit every comparison on a batch of relabellings."""
    input:
        needs("permute"),
    output:
        batch=directory(PLAN.batch("permute", r"{batch,\d+-\d+}")),
    log:
        OUT.logs / "permute.{batch}.log",
    priority: 2
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("permute"),
        runtime=minutes("permute"),
    params:
        job=job("permute"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule compare:
    """Test how the groups differ."""
    input:
        needs("compare"),
    output:
        comparison=shown(OUT.comparison, "comparison", "Comparison"),
        stamp=PLAN.stamp("compare"),
    log:
        OUT.logs / "compare.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("compare"),
        runtime=minutes("compare"),
    params:
        job=job("compare"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
