rule bootstrap:
    """Refit every group on a batch of bootstrap samples."""
    input:
        needs("bootstrap"),
    output:
        batch=directory(PLAN.batch("bootstrap", r"{batch,\d+-\d+}")),
    log:
        OUT.logs / "bootstrap.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("bootstrap"),
        runtime=minutes("bootstrap"),
    params:
        job=job("bootstrap"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule networks:
    """Keep the stable edges, measure the networks and find the hubs."""
    input:
        needs("networks"),
    output:
        networks=shown(OUT.networks, "networks", "Networks"),
        stamp=PLAN.stamp("networks"),
    log:
        OUT.logs / "networks.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("networks"),
        runtime=minutes("networks"),
    params:
        job=job("networks"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
