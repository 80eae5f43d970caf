from _job import job

from hubnet.analyses.checks.tables import check_tables

study, fits = job.read("study"), job.read("fits")
job.write_tables(check_tables(study, fits, job.replicates(len(fits)), job.tables, job.settings))
