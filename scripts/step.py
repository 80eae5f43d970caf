"""Run one job of a study: step.py REQUEST... PARENT_PID, with the terminal on descriptor 3."""

import sys
from importlib import import_module, util
from pathlib import Path

# A conda environment holds the libraries alone. The code is the hubnet that ships this script.
home = Path(__file__).resolve().parents[1]
package = home if (home / "__init__.py").exists() else home / "src" / "hubnet"
spec = util.spec_from_file_location("hubnet", package / "__init__.py")
sys.modules["hubnet"] = util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["hubnet"])

*request, parent = sys.argv[1:]
import_module("hubnet.running.job").main("".join(request), int(parent))
