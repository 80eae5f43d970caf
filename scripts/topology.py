from _job import job

from hubnet.analyses.topology.tables import topology_tables

study, fits, settings = job.read("study"), job.read("fits"), job.settings
replicates = job.replicates(len(fits), settings.bootstrap.replicates)
job.write_tables(topology_tables(study, fits, replicates, settings))
