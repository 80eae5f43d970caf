from _job import job

from hubnet.analyses.methods.tables import side_by_side

job.write_tables(side_by_side(job.read("study"), job.read("fitted"), job.settings))
