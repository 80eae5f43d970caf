from _job import job

from hubnet.analyses.checks.controls import controls

study, fits, settings = job.read("study"), job.read("fits"), job.settings
# A batch of controls is cut by group, and a group has about this many.
job.write_batch(job.indices, lambda group: controls(study, group, fits[group], settings), each=7)
