from _job import job

from hubnet.analyses.environment.tables import environment_tables

job.write_tables(environment_tables(job.read("study"), job.read("fits"), job.tables, job.settings))
