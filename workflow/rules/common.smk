from dataclasses import asdict

from hubnet.analyses import STAGES
from hubnet.config.schema import shipped
from hubnet.results.parts import written_folders
from hubnet.scheduling.forecast import job_minutes
from hubnet.scheduling.session import Session
from hubnet.stages.stage import replicates_of, running

SESSION = Session(workflow, config)
PLAN = SESSION.plan
OUT, WORK = PLAN.folder.root, PLAN.work
FITS = PLAN.kept("fit", "fits.pickle")
ENVIRONMENT = str(shipped("envs") / "hubnet.yaml")

STAGE_OF = {stage.name: stage for stage in STAGES}
REPLICATES_OF = {own.rule: own for own in replicates_of(STAGES)}


def job(step, part=None):
    """A job's params: the settings that its part of the results depends on, and their hash."""
    return PLAN.job(step, part or (STAGE_OF[step].folder if step in STAGE_OF else step))


def size():
    """Holds a job back until the study has been found good, which also tells its size."""
    if not SESSION.known_size:
        checkpoints.clear_outdated.get()
    return SESSION.known_size or PLAN.size()


def validated(path):
    """A file of `validate`. Reading the same data again refits nothing, so its date is no cause."""

    def when_accepted(wildcards):
        size()
        return ancient(path)

    return when_accepted


def user_files(wildcards):
    """Their checksums count, not their dates. Snakemake would take braces for wildcards."""
    return ancient([path for path in PLAN.inputs if not {"{", "}"} & set(str(path))])


def request(wildcards):
    return [WORK.requested] if WORK.requested.exists() else []


def inputs_of(rule):
    """Those of a stage, or of a batch of replicates, as the records declare them."""
    stage = STAGE_OF.get(rule)
    drawn = stage.replicates if stage else REPLICATES_OF[rule].needs
    users = [stage] if stage else [s for s in STAGES if REPLICATES_OF[rule] in replicates_of([s])]

    def inputs(wildcards):
        # By the settings first: once the data are read, outdated results have been removed.
        if not running(users, PLAN.settings) or not running(users, PLAN.settings, size()):
            raise WorkflowError(f"This study has no {users[0].folder}/. Ask for other results.")
        found = {"study": ancient(WORK.study), "dimensions": ancient(WORK.size), "fits": FITS}
        if any(user.read for user in users):
            found["further"] = ancient(WORK.further)
        if stage:
            needed = [each.folder for each in stage.needs]
            found["tables"] = tables("preparation", *needed)(wildcards)
        return found | {own.rule: PLAN.batches(own, size(), SESSION.cores) for own in drawn}

    return inputs


def batch_of(rule):
    return directory(PLAN.kept(rule, r"{batch,\d+-\d+}"))


def written():
    return written_folders(PLAN.settings, size())


def tables(*folders, but=()):
    """The tables of these folders, or of all, as far as this study has them."""
    return lambda wildcards: [
        table
        for folder in written()
        if folder in (folders or written()) and folder not in but
        for table in PLAN.tables(folder)
    ]


def results(wildcards):
    folders = [OUT / folder for folder in written()]
    return [*folders, OUT / "provenance.json", OUT / "report.html", OUT / "tables.xlsx"]


def shared_folder(name, category, caption="stage", pattern="{name}.tsv"):
    """A folder of results. `update` keeps Snakemake from wiping what the user has put there."""
    return report(
        update(directory(OUT / name)),
        patterns=[pattern],
        caption=f"../report/{caption}.rst",
        category=category,
        labels={"name": "{name}"},
    )


def memory(wildcards, attempt):
    return attempt * size().memory_mb


def minutes(rule):
    return lambda wildcards, attempt: attempt * job_minutes(size(), rule, wildcards.get("batch"))
