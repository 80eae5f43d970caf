"""Every rule's script. It needs nothing beside it, as a remote workflow fetches it alone."""

import os
import sys
from importlib import util
from pathlib import Path
from pkgutil import resolve_name

from __main__ import snakemake

# A conda environment holds the libraries alone. The code is the hubnet that the Snakefile imported.
if package := os.environ.get("HUBNET_PACKAGE"):
    spec = util.spec_from_file_location("hubnet", Path(package, "__init__.py"))
    sys.modules["hubnet"] = util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["hubnet"])

resolve_name("hubnet.scheduling.fork_server:run")(snakemake)
