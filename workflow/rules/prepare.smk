checkpoint prepare:
    """Read, filter and transform. The study's size then decides the batches."""
    input:
        needs("prepare"),
    output:
        study=OUT.study,
        preparation=shown(OUT.preparation, "preparation", "Data"),
        stamp=PLAN.stamp("prepare"),
    log:
        OUT.logs / "prepare.log",
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("prepare"),
        runtime=minutes("prepare"),
    params:
        job=job("prepare"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule provenance:
    """Record the settings, the inputs' checksums and the versions."""
    input:
        needs("provenance"),
    output:
        provenance=OUT.provenance,
        stamp=PLAN.stamp("provenance"),
    log:
        OUT.logs / "provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("provenance"),
        runtime=minutes("provenance"),
    params:
        job=job("provenance"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
