from _job import job

from hubnet._storage import store
from hubnet.prepare.stage import prepare
from hubnet.results.parts import foreseen_files

prepared = prepare(job.settings)
if job.settings.sensitivity.analyses:
    from hubnet.analyses.sensitivity.repeat import check_analyses  # slow to import

    check_analyses(job.settings)
job.folder.check_free(foreseen_files(job.settings, prepared.study.groups))
job.work.accepted.unlink(missing_ok=True)  # It speaks of the study that is now replaced.
store(job.output.study, prepared.study)
store(job.output.preparation, prepared.files)
