rule validate:
    """Read, filter and transform, and refuse what cannot be analysed. Writes only under work/."""
    input:
        files=user_files,
        request=request,
    output:
        WORK.validated,
    log:
        WORK.logs / "validate.log",
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=PLAN.reading_memory_mb(),
        runtime=PLAN.reading_minutes(),
    params:
        job=job("validate", "study"),
        checksums=PLAN.fingerprints.checksums,
    script:
        "../../scripts/job.py"


checkpoint clear_outdated:
    """Remove hubnet's own files that other settings, inputs or code made."""
    input:
        WORK.validated,
    output:
        accepted=WORK.accepted,
    log:
        WORK.logs / "clear_outdated.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=job("clear_outdated", "study"),
        fingerprints=asdict(PLAN.fingerprints),
    script:
        "../../scripts/job.py"


rule prepare:
    """List the samples and taxa that are used, and those that are left out."""
    input:
        preparation=validated(WORK.preparation),
    output:
        folder=shared_folder("preparation", "Data", "preparation"),
        tables=PLAN.tables("preparation"),
        summary=OUT / "preparation/summary.json",
    log:
        WORK.logs / "prepare.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=job("prepare", "preparation"),
    script:
        "../../scripts/job.py"


rule provenance:
    """Record the settings, the inputs' checksums and the versions."""
    input:
        preparation=tables("preparation"),
    output:
        provenance=OUT / "provenance.json",
    log:
        WORK.logs / "provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=job("provenance"),
        checksums=PLAN.fingerprints.checksums,
    script:
        "../../scripts/job.py"


rule fit:
    """Fit each group's network. Running alone, it also fills the compile cache."""
    input:
        study=validated(WORK.study),
    output:
        fits=FITS,
    log:
        WORK.logs / "fit.log",
    priority: 3
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory,
        runtime=minutes("fit"),
    params:
        job=job("fit"),
    script:
        "../../scripts/job.py"
