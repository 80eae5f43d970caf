from _job import job

from hubnet._storage import store
from hubnet.analyses.sensitivity.repeat import repeated

store(job.output.repeat, next(repeated(job.settings)))
