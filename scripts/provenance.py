from _job import job

from hubnet.results.provenance import Provenance
from hubnet.tables.names import PROVENANCE

job.write({PROVENANCE: Provenance.of_this_run(job.settings, job.params.checksums).as_file()})
