"""The rewiring tests, as rows."""

from collections.abc import Iterator

import numpy as np

from hubnet._level import LEVEL
from hubnet._types import Floats, Ints
from hubnet.analyses.compare.correlations import Tested, explained_share
from hubnet.analyses.compare.matching import Matched
from hubnet.analyses.compare.rewiring import Rewiring
from hubnet.analyses.compare.verdict import for_pairs
from hubnet.prepare.study import Study
from hubnet.tables.frames import Row

# The names of the three questions, in the order of `RewiringTests.jointly`.
QUESTIONS = ("network_rewiring", "taxon_rewiring", "correlation_change")
PARTNERS_LISTED = 8
# For the source of the change. Each costs as much as a relabelling.
_MOST_CANDIDATES = 100
_TEST = ("statistic", "p_value", "p_adjusted")
_TAXON = ("rank", "explained_share", "reads_a", "reads_b", "fewest_reads", "fewest_samples")


class RewiringRows:
    """One comparison's rows. `pairs` is the number of pairs of groups that the study compares."""

    def __init__(
        self,
        study: Study,
        groups: tuple[int, ...],
        matched: Matched,
        found: Rewiring | None,
        pairs: int,
    ) -> None:
        self._study, self._groups, self._matched, self._found = study, groups, matched, found
        self._names = [study.groups[group] for group in groups]
        self._pairs = pairs if len(groups) == 2 else 1
        a, b = self._names if len(groups) == 2 else (None, None)
        self._lead = {"group_a": a, "group_b": b}
        self._tested = matched.testable & (found is not None)
        self._taxa = [study.taxa[taxon] for taxon in np.flatnonzero(self._tested)]
        self._shares = self._explained_shares(found) if found else {}

    def summary(self) -> Row:
        """The comparison's columns in comparison/summary."""
        values: Row = dict.fromkeys(("test", "p_adjusted", "smallest_p"))
        if self._found:
            jointly = self._found.tests.jointly
            values["test"] = QUESTIONS[jointly.argmin()]
            values["p_adjusted"] = for_pairs(jointly.min(), self._pairs)
            values["smallest_p"] = for_pairs(self._found.smallest_p, self._pairs)
        values["taxa"] = len(self._taxa)
        return self._lead | {f"rewiring_{name}": value for name, value in values.items()}

    def rewiring(self) -> Iterator[Row]:
        """The whole network, the rewired taxa by rank, the other tested ones, and the rest."""
        blank = self._lead | dict.fromkeys(("taxon", *_TEST, *_TAXON))
        statuses = self._matched.statuses(self._tested)
        taxa = [
            blank | {"taxon": taxon, "status": statuses[at]} | self._amounts(at)
            for at, taxon in enumerate(self._study.taxa)
        ]
        if self._found is None:
            yield blank | {"status": "too rare"}
        else:
            tests, tested = self._found.tests, [row for row in taxa if row["status"] == "tested"]
            yield blank | {"status": "tested"} | self._test(tests.network, 0)
            for rank, (at, share) in enumerate(self._shares.items(), 1):
                yield (
                    tested[at]
                    | self._test(tests.taxa, at)
                    | {"rank": rank, "explained_share": share}
                )
            for at in _falling(tests.taxa.statistic):
                if at not in self._shares:
                    yield tested[at] | self._test(tests.taxa, at)
        yield from (row for row in taxa if row["status"] != "tested")

    def correlations(self) -> Iterator[Row]:
        """Each rewired taxon's most changed correlations, and those that differ on their own."""
        if self._found is None:
            return
        tests = self._found.tests.pairs
        listed = [
            (taxon, int(partner))
            for taxon in self._shares
            for partner in _falling(tests.statistic[taxon])[:PARTNERS_LISTED]
            if partner != taxon
        ]
        covered = set(map(frozenset, listed))
        alone = np.argwhere(np.triu(np.round(tests.p_adjusted * self._pairs, 12) <= LEVEL, 1))
        alone = alone[_falling(tests.statistic[tuple(alone.T)])]
        listed += [(a, b) for a, b in alone.tolist() if frozenset((a, b)) not in covered]
        for a, b in listed:
            row = self._lead | {"source": self._taxa[a], "target": self._taxa[b]}
            p = for_pairs(tests.p_adjusted[a, b], self._pairs)
            test = {"statistic": tests.statistic[a, b], "p_adjusted": p}
            for name, matrix in zip(self._names, self._found.correlations, strict=True):
                yield row | test | {"group": name, "correlation": matrix[a, b]}

    def _test(self, tests: Tested, at: int) -> Row:
        p = for_pairs(tests.p_adjusted[at], self._pairs)
        return {"statistic": tests.statistic[at], "p_value": tests.p_value[at], "p_adjusted": p}

    def _explained_shares(self, found: Rewiring) -> dict[int, float | None]:
        """Of the rewired taxa, the likeliest source first."""
        tests = found.tests.taxa
        rewired = [
            taxon
            for taxon in _falling(tests.statistic).tolist()
            if for_pairs(tests.p_adjusted[taxon], self._pairs) <= LEVEL
        ]
        shares = {
            taxon: explained_share(found.correlations, found.sizes, taxon)
            for taxon in rewired[:_MOST_CANDIDATES]
        }
        ranked = [*sorted(shares, key=lambda taxon: -shares[taxon]), *rewired[_MOST_CANDIDATES:]]
        return {taxon: shares.get(taxon) for taxon in ranked}

    def _amounts(self, taxon: int) -> Row:
        study = self._study
        kind = study.kinds[study.table_of[taxon]]
        members = [study.group_of == group for group in self._groups]
        tested = [self._matched.study.abundances[rows, taxon] for rows in members]
        row: Row = {}
        if kind != "transformed":
            row["fewest_samples"] = min(map(np.count_nonzero, tested))
        if kind == "counts":
            row["fewest_reads"] = round(min(own.sum() for own in tested))
        if kind == "counts" and len(members) == 2:
            row["reads_a"], row["reads_b"] = (
                round(study.abundances[m, taxon].sum()) for m in members
            )
        return row


def _falling(values: Floats) -> Ints:
    return np.argsort(-values, kind="stable")
