rule controls:
    """Fit a batch of groups to shuffled data and with decoy taxa."""
    input:
        needs("controls"),
    output:
        batch=directory(PLAN.batch("controls", r"{batch,\d+-\d+}")),
    log:
        OUT.logs / "controls.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("controls"),
        runtime=minutes("controls"),
    params:
        job=job("controls"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule checks:
    """Judge the networks against their controls."""
    input:
        needs("checks"),
    output:
        checks=shown(OUT.checks, "checks", "Checks"),
        stamp=PLAN.stamp("checks"),
    log:
        OUT.logs / "checks.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("checks"),
        runtime=minutes("checks"),
    params:
        job=job("checks"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
