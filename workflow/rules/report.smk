rule figures:
    """Draw the figures."""
    input:
        needs("figures"),
    output:
        figures=shown(OUT.figures, "figures", "Figures", "{name}.png"),
        stamp=PLAN.stamp("figures"),
    log:
        OUT.logs / "figures.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("figures"),
        runtime=minutes("figures"),
    params:
        job=job("figures"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"


rule write_report:
    """Write the report and the workbook."""
    input:
        needs("report"),
    output:
        page=report(OUT.report, caption="../report/report.rst", category="Report"),
        workbook=OUT.workbook,
        stamp=PLAN.stamp("report"),
    log:
        OUT.logs / "report.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory("report"),
        runtime=minutes("report"),
    params:
        job=job("report"),
    shell:
        "exec {params.job:q} $PPID 3>&2 >{log:q} 2>&1"
