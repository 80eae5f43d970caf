"""What the usual headers mean."""

import re

from hubnet.io.ids import bare


def is_sample_header(header: str) -> bool:
    return bool(re.fullmatch(r"x?samples?(ids?|names?)?|id", bare(header)))
