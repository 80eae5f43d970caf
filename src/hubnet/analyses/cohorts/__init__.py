"""How far the cohorts of a study agree."""
