"""Olesen's limits between the roles. The report needs them without the statistics."""

WITHIN_CUTOFF, PARTICIPATION_CUTOFF = 2.5, 0.62
