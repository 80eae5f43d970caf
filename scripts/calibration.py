"""Run one job of workflow/rules/calibration.smk: calibration.py COMMAND ARGUMENTS."""

import json
import sys

from threadpoolctl import threadpool_limits

from hubnet._errors import InputError
from hubnet.simulate.calibration.commands import simulate, tabulate

command, arguments = sys.argv[1:]
try:
    with threadpool_limits(1):
        {"simulate": simulate, "tabulate": tabulate}[command](**json.loads(arguments))
except InputError as error:
    sys.exit(str(error))
