"""The one level of significance, for every test and every sentence about one."""

LEVEL = 0.05
