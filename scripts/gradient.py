from _job import job

from hubnet.analyses.gradient.tables import gradient_tables

job.write_tables(gradient_tables(job.read("study"), job.read("fits"), job.settings))
