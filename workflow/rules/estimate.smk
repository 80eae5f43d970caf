rule fit:
    """Fit each group's network. Running alone, it also fills the compile cache."""
    input:
        needs("fit"),
    output:
        fits=OUT.fits,
        stamp=PLAN.stamp("fit"),
    log:
        OUT.logs / "fit.log",
    priority: 3
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("fit"),
        runtime=minutes("fit"),
    params:
        job=job("fit"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule methods:
    """Fit the methods of model.also."""
    input:
        needs("methods"),
    output:
        methods=shown(OUT.methods, "methods", "Other methods"),
        stamp=PLAN.stamp("methods"),
    log:
        OUT.logs / "methods.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("methods"),
        runtime=minutes("methods"),
    params:
        job=job("methods"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
