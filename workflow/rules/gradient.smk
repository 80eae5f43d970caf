rule gradient_points:
    """Fit and bootstrap a batch of points along design.gradient."""
    input:
        unpack(inputs_of("gradient_points")),
    output:
        batch=batch_of("gradient_points"),
    log:
        WORK.logs / "gradient_points.{batch}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("gradient_points"),
    params:
        job=job("gradient_points"),
    script:
        "../../scripts/job.py"


rule gradient_shuffles:
    """Measure change under a batch of the gradient's rearrangements."""
    input:
        unpack(inputs_of("gradient_shuffles")),
    output:
        batch=batch_of("gradient_shuffles"),
    log:
        WORK.logs / "gradient_shuffles.{batch}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("gradient_shuffles"),
    params:
        job=job("gradient_shuffles"),
    script:
        "../../scripts/job.py"


rule gradient:
    """Follow each network along design.gradient, and test whether it changes."""
    input:
        unpack(inputs_of("gradient")),
    output:
        folder=shared_folder("gradient", "Gradient"),
        tables=PLAN.tables("gradient"),
    log:
        WORK.logs / "gradient.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("gradient"),
    params:
        job=job("gradient"),
        about=STAGE_OF["gradient"].about,
    script:
        "../../scripts/job.py"
