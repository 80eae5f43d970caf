"""Prints the CPU seconds of one bootstrap and one permutation of FOLDER/study.json.

It runs on the released hubnet, whose private names it uses.
"""

import json
import sys
import time
from pathlib import Path

from hubnet._config import resolve
from hubnet._layout import Layout
from hubnet._typed import from_mapping
from hubnet.steps import prepare

from hubnet.analyses.compare.comparison import Comparison
from hubnet.prepare.study import Study
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import fit_group, settled_model

REPLICATES = 4

layout = Layout(folder := Path(sys.argv[1]))
settings = resolve(from_mapping(json.loads((folder / "study.json").read_text()), "benchmark"))
prepare.run(settings, layout)
study = Study.load(layout.study)
model = settled_model(study, settings)
fits = [fit_group(study, group, model, settings) for group in (0, 1)]
comparison = Comparison(study, (0, 1), model, settings)

began = time.process_time()
for group, fit in enumerate(fits):
    list(bootstrap_group(study, group, fit, settings, range(REPLICATES)))
between = time.process_time()
list(comparison.permuted(range(REPLICATES)))
print((between - began) / REPLICATES, (time.process_time() - between) / REPLICATES)
