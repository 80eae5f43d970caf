rule subjects:
    """Correlate the taxa within subjects and between them."""
    input:
        unpack(inputs_of("subjects")),
    output:
        folder=shared_folder("subjects", "Networks"),
        tables=PLAN.tables("subjects"),
    log:
        WORK.logs / "subjects.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("subjects"),
    params:
        job=job("subjects"),
        about=STAGE_OF["subjects"].about,
    script:
        "../../scripts/job.py"
