# Snakemake merges config files, so the example is loaded only when no study is given.
if not workflow.configfiles and "counts" not in config:

    configfile: Path(workflow.basedir, "config.yaml")


include: "workflow/Snakefile"


rule all:
    default_target: True
    input:
        results,
