"""The analyses: a folder for each question that a study answers. docs/architecture.md adds one."""

from importlib import import_module

from hubnet.stages.stage import Stage

# In the order of the report. A stage comes after those that it needs.
_NAMES = (
    "networks",
    "in_common",
    "compare",
    "cohorts",
    "environment",
    "gradient",
    "load",
    "subjects",
    "time",
    "checks",
    "evidence",
    "topology",
    "methods",
    "sensitivity",
    "sample_size",
)
STAGES: tuple[Stage, ...] = tuple(import_module(f"{__name__}.{n}.stage").STAGE for n in _NAMES)
