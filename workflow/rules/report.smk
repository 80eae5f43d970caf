SHOWN_FORMAT = min(PLAN.settings.figures.formats, key=["png", "svg", "pdf"].index)


rule figures:
    """Draw the figures."""
    input:
        tables=tables(but=["figures"]),
    output:
        folder=shared_folder("figures", "Figures", "figures", f"{{name}}.{SHOWN_FORMAT}"),
        tables=PLAN.tables("figures"),
    log:
        WORK.logs / "figures.log",
    conda:
        ENVIRONMENT
    # On a cluster, a job that wants more cores than a node has would wait for ever.
    threads: lambda wildcards: 4 if SESSION.cores else 1
    resources:
        mem_mb=memory,
        runtime=minutes("figures"),
    params:
        job=job("figures"),
    script:
        "../../scripts/job.py"


rule write_report:
    """Write the report and the workbook."""
    input:
        tables=tables(),
        provenance=OUT / "provenance.json",
    output:
        page=report(OUT / "report.html", caption="../report/report.rst", category="Report"),
        workbook=OUT / "tables.xlsx",
    log:
        WORK.logs / "report.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: lambda wildcards: 2 if SESSION.cores else 1
    resources:
        mem_mb=memory,
        runtime=minutes("write_report"),
    params:
        job=job("write_report", "report"),
    script:
        "../../scripts/job.py"
