from hubnet.running.graph import STEPS
from hubnet.running.session import Session

SESSION = Session(workflow, config)
PLAN = SESSION.plan
OUT = PLAN.folder
ENVIRONMENT = str(SESSION.environment)


def prepared():
    """Hold a job back until the study's size is known."""
    checkpoints.prepare.get()
    with SESSION.refusing():
        return PLAN.size()


def needs(step):
    def inputs(wildcards):
        SESSION.insist_on(step, wildcards.get("batch"))
        if step == "prepare":
            return ancient(PLAN.inputs)  # their checksums count, not their dates
        with SESSION.refusing():
            paths = PLAN.needs(step, prepared(), SESSION.cores)
        # Reading the same data again refits nothing. No other input may be `ancient`: Snakemake
        # overlooks the jobs behind such an input while the job that makes it is due to run.
        return ancient(paths) if STEPS[step].after == ("prepare",) else paths

    return inputs


def results(wildcards):
    return PLAN.results(prepared())


def job(step):
    """The command of a step's job, which carries the settings that the step declares."""

    def command(wildcards, input):
        size = None if step == "prepare" else prepared()
        return SESSION.command(PLAN.request(step, size, input, wildcards.get("batch")))

    return command


def memory(step):
    if step == "prepare":
        return lambda wildcards, attempt: attempt * PLAN.reading_memory_mb()
    return lambda wildcards, attempt: attempt * prepared().memory_mb


def minutes(step):
    if step == "prepare":
        return lambda wildcards, attempt: attempt * PLAN.reading_minutes()
    return lambda wildcards, attempt: attempt * prepared().minutes(step, wildcards.get("batch"))


def shown(folder, caption, category, pattern="{name}.tsv"):
    """A folder of results, with its files in `snakemake --report`."""
    return report(
        directory(folder),
        patterns=[pattern],
        caption=f"../report/{caption}.rst",
        category=category,
        labels={"name": "{name}"},
    )
