# Snakemake merges config files, so the example is loaded only when no study is given.
if not workflow.configfiles and not {"counts", "cohorts"} & config.keys():

    configfile: Path(workflow.basedir, "config.yaml")


include: "workflow/Snakefile"


rule all:
    default_target: True
    input:
        results,
