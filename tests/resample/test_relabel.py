import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chisquare

from hubnet.resample import relabel
from hubnet.resample.relabel import Relabellings


def relabellings(group, subject=None, stratum=None):
    subject = range(len(group)) if subject is None else subject
    return Relabellings(*map(np.array, (group, subject, stratum or [0] * len(group))), 1, "key")


def allowed(labels, group, subject, stratum):
    """The rule, stated as a condition on the outcome."""
    before, after = Counter(), Counter()
    for code in set(subject):
        rows = [row for row, own in enumerate(subject) if own == code]
        old, new = (sorted(each[row] for row in rows) for each in (group, labels))
        if len(set(old)) > 1:
            if old != new:
                return False
        elif len(set(new)) > 1:
            return False
        else:
            before[stratum[rows[0]], old[0]] += 1
            after[stratum[rows[0]], new[0]] += 1
    return before == after


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 4)), min_size=2, max_size=6))
def test_enumeration_gives_every_allowed_labelling_once(rows):
    group, subject = zip(*rows, strict=True)
    stratum = [code // 3 for code in subject]
    found = relabellings(group, subject, stratum)
    listed = [group, *(tuple(found[index]) for index in range(found.available(10_000)))]
    every = product(range(3), repeat=len(group))
    assert sorted(listed) == [each for each in every if allowed(each, group, subject, stratum)]
    assert found.count == len(listed)


def test_random_draws_are_allowed_and_uniform(monkeypatch):
    monkeypatch.setattr(relabel, "MOST_LISTED", 0)
    design = [0, 1, 1, 0, 0, 1, 1, 0, 1], [0, 0, 0, 1, 1, 2, 3, 4, 5], [0] * 7 + [1] * 2
    found = relabellings(*design)
    drawn = Counter(tuple(found[index]) for index in range(900))
    assert all(allowed(labels, *design) for labels in drawn)
    assert len(drawn) == found.count == 3 * 3 * 2
    assert chisquare(list(drawn.values())).pvalue > 0.01


@pytest.mark.parametrize(
    ("group", "subject", "count", "mirrors"),
    [
        ([0] * 5 + [1] * 5, None, 252, 2),
        ([0] * 5 + [1] * 6, None, 462, 1),
        ([0, 1] * 7, np.arange(14) // 2, 128, 2),
        ([0, 1, 2] * 2, None, 90, 6),
        ([0, 1] * 100, None, math.comb(200, 100), 2),
    ],
)
def test_counts(group, subject, count, mirrors):
    found = relabellings(group, subject)
    assert (found.count, found.mirror_images) == (count, mirrors)
    assert found.exhausted_by(1000) == (count <= 1001)
    assert found.available(1000) == min(1000, count - 1)
