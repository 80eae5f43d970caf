"""What each part of a study depends on, as a hash of its settings, inputs and software.

Snakemake's own records stay behind in the working directory. A fingerprint lies with the files, so
it also holds for a folder that was moved, or that another command goes on with.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from platform import python_version
from typing import Any, Self

from hubnet._software import checksum, code_checksum, computing_versions, library_versions
from hubnet.analyses import STAGES
from hubnet.config.defaults import with_paths
from hubnet.config.inputs import input_files
from hubnet.config.schema import Config, leaves, merge, nested, schema
from hubnet.config.sections import Settings
from hubnet.io.signatures import is_plain_text
from hubnet.stages.stage import Replicates, Stage, replicates_of

# These say where the files lie, so they depend on that too.
_WHOLE = ("study", "provenance", "report")


@dataclass(frozen=True)
class Fingerprints:
    """Of plain values, so that a rule can hand them to its job."""

    config: Config
    checksums: Mapping[str, str]  # of the inputs, by path
    computing: str  # the code and libraries behind the tables
    drawing: str  # and behind the figures and the report
    has_plain_sheet: bool = False

    @classmethod
    def of(cls, settings: Settings) -> Self:
        return cls(
            settings.as_config(),
            {path: checksum(Path(path)) for path in input_files(settings)},
            _digest([code_checksum(), computing_versions(), python_version()]),
            _digest([code_checksum(drawing=True), library_versions(), python_version()]),
            _has_plain_sheet(settings),
        )

    def __getitem__(self, part: str) -> str:
        software = self.drawing if part in (*_WHOLE, "figures") else self.computing
        return _digest([self.config_of(part), part in _WHOLE and self.checksums, software])

    def config_of(self, part: str) -> Config:
        """The settings that a part depends on. An input stands as its name and checksum."""
        if part in _WHOLE:
            return self.config
        contents = {path: f"{Path(path).name} {sha}" for path, sha in self.checksums.items()}
        config: Config = with_paths(self.config, contents)
        for key in {"outdir", *_OWNED - self._used(part)}:
            config = merge(config, nested(key, None))
        return config

    def _used(self, part: str) -> frozenset[str]:
        """Of the keys that analyses own. All other keys count for every part."""
        used = _keys(() if self.has_plain_sheet else ("design",))
        if part in _DECLARED:
            return used | _used_by(_DECLARED[part], self._settings)
        return {"fit": used, "preparation": _keys(("design",))}.get(part, _OWNED)

    @cached_property
    def _settings(self) -> Settings:
        return Settings.from_config(self.config)


def _has_plain_sheet(settings: Settings) -> bool:
    """Whether the sample data are read alike, whichever of their columns the design names.

    Otherwise such a column may be taken out of the table, or bring in another worksheet.
    """
    if not settings.metadata or settings.metadata == settings.counts or settings.cohorts:
        return False
    return is_plain_text(Path(settings.metadata))


def _used_by(step: Stage | Replicates, settings: Settings) -> frozenset[str]:
    used = _keys(step.uses(settings) if callable(step.uses) else step.uses)
    earlier: tuple[Stage | Replicates, ...] = step.needs
    if isinstance(step, Stage):
        used, earlier = used | _keys(step.owns), earlier + step.replicates
    return used.union(*(_used_by(each, settings) for each in earlier))


@cache
def _keys(names: tuple[str, ...]) -> frozenset[str]:
    """The dotted keys that some sections and keys stand for, less those named after a `!`."""
    dotted = (key for key, _ in leaves(schema()))
    return frozenset(
        k for k in dotted if {k, k.partition(".")[0]} & {*names} and f"!{k}" not in names
    )


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:12]


_OWNED = _keys(("figures", *(key for stage in STAGES for key in stage.owns)))
_DECLARED: dict[str, Stage | Replicates] = {stage.folder: stage for stage in STAGES}
_DECLARED |= {own.rule: own for own in replicates_of(STAGES)}
