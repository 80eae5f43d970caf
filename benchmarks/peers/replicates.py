"""For a study's config and a count: the CPU ms of a replicate's fit, and a hash of the networks.

It runs on this hubnet and on d0c4704, where two of the modules lie elsewhere.
"""

import hashlib
import json
import sys
import time
from collections.abc import Iterator
from importlib import import_module, util
from pathlib import Path

from hubnet.config.defaults import resolve
from hubnet.config.parsing import from_mapping
from hubnet.resample.bootstrap import bootstrap_group
from hubnet.resample.fitting import Network, fit_groups

if util.find_spec("hubnet.analyses"):
    names = "analyses.compare.comparison", "prepare.tables"
    import_module("hubnet.scheduling.process").reuse_memory()  # as its jobs do
else:
    names = "compare.comparison", "prepare.stage"
comparison, preparation = (import_module(f"hubnet.{name}") for name in names)


def timed(pairs: Iterator[tuple[Network, ...]]) -> tuple[float, str]:
    next(pairs)  # The first also scores the counts and loads the kernels.
    began = time.process_time()
    networks = [network for pair in pairs for network in pair]
    each = 1000 * (time.process_time() - began) / len(networks)
    content = b"".join(own.pairs.tobytes() + own.weights.tobytes() for own in networks)
    return each, hashlib.sha256(content).hexdigest()


settings = resolve(from_mapping(json.loads(Path(sys.argv[1]).read_text()), "benchmark"))
study, indices = preparation.read_study(settings).study, range(1 + int(sys.argv[2]))
fits = fit_groups(study, settings)
drawn = (bootstrap_group(study, group, fit, settings, indices) for group, fit in enumerate(fits))
permuted = comparison.permuted_fits(study, (0, 1), fits, settings, indices)
found = {
    "bootstrap": timed(zip(*drawn, strict=True)),
    "permutation, with metrics": timed(tuple(fit.network for fit in own) for own in permuted),
}
print(json.dumps(found))
