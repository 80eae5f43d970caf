rule subsample:
    """Fit and bootstrap a batch of subsamples."""
    input:
        unpack(inputs_of("subsample")),
    output:
        batch=batch_of("subsample"),
    log:
        WORK.logs / "subsample.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("subsample"),
    params:
        job=job("subsample"),
    script:
        "../../scripts/job.py"


rule sample_size:
    """Set the stable edges against the number of samples."""
    input:
        unpack(inputs_of("sample_size")),
    output:
        folder=shared_folder("sample_size", "Checks"),
        tables=PLAN.tables("sample_size"),
    log:
        WORK.logs / "sample_size.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("sample_size"),
    params:
        job=job("sample_size"),
        about=STAGE_OF["sample_size"].about,
    script:
        "../../scripts/job.py"
