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
    """A step's inputs. Keys and not dates decide what reruns: see hubnet.running.keys."""

    def inputs(wildcards):
        SESSION.insist_on(step)
        if step == "prepare":
            return ancient(PLAN.inputs)
        with SESSION.refusing():
            return ancient(PLAN.needs(step, prepared(), SESSION.cores))

    return inputs


def results(wildcards):
    return ancient(PLAN.results(prepared()))


def job(step):
    """The command of a step's job, which carries the settings that the step declares."""

    def command(wildcards, input):
        size = None if step == "prepare" else prepared()
        return [*SESSION.command, PLAN.request(step, size, input, wildcards.get("batch"))]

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
