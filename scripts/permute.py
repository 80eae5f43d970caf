from _job import job

from hubnet.analyses.compare.comparison import permuted_fits
from hubnet.analyses.compare.plan import comparisons

study, fits, settings = job.read("study"), job.read("fits"), job.settings
planned = comparisons(study.groups, settings.permutation.reference)
job.write_batch(
    range(len(planned)),
    lambda number: permuted_fits(study, planned[number], fits, settings, job.indices),
    each=len(job.indices),
)
