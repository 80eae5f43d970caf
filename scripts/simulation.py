"""Run one job of workflow/rules/simulation.smk: simulation.py REQUEST."""

import json
import os
import sys
from importlib import import_module

# Jobs run side by side, and the number of BLAS threads would change the last digits.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")
request = json.loads(sys.argv[1])
import_module("hubnet.simulate.accuracy.commands").COMMANDS[request.pop("command")](**request)
