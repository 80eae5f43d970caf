from _job import job

from hubnet._storage import stored
from hubnet.analyses.sensitivity.tables import sensitivity_tables

repeats = [stored(path) for path in job.input.repeats]
job.write_tables(sensitivity_tables(repeats, job.tables, job.settings))
