from _job import job

from hubnet._storage import store
from hubnet.analyses.methods.tables import fit_methods

store(job.output.fitted, fit_methods(job.read("study"), job.read("fits"), job.settings))
