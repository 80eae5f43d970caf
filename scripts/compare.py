from _job import job

from hubnet.analyses.compare.plan import tested_comparisons
from hubnet.analyses.compare.tables import comparison_tables

study, fits, settings = job.read("study"), job.read("fits"), job.settings
planned = tested_comparisons(study.groups, settings)
permuted = job.replicates(len(planned), settings.permutation.replicates)
job.write_tables(comparison_tables(study, fits, permuted, settings))
