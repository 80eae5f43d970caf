"""Random streams that do not depend on the order or place in which replicates run."""

import hashlib
import json

import numpy as np


def stream(seed: int, *key: str | int) -> np.random.Generator:
    """The generator for one replicate, e.g. ``stream(seed, "bootstrap", group, index)``."""
    digest = hashlib.sha256(json.dumps([seed, *key], default=int).encode()).digest()
    return np.random.Generator(np.random.PCG64(int.from_bytes(digest, "big")))
