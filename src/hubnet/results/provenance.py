"""What a study was made from, so that it can be repeated."""

import json
import os
import platform
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from hubnet._errors import InputError
from hubnet._files import json_bytes
from hubnet._software import code_checksum, library_versions
from hubnet._version import __version__
from hubnet.config.defaults import resolve, with_paths
from hubnet.config.parsing import from_mapping
from hubnet.config.sections import Settings
from hubnet.tables.names import PROVENANCE

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Provenance:
    settings: Settings
    inputs: Mapping[str, str]  # path -> SHA-256
    versions: Mapping[str, str]
    code: str
    machine: str

    @classmethod
    def of_this_run(cls, settings: Settings, inputs: Mapping[str, str]) -> Self:
        from llvmlite.binding import get_host_cpu_name

        own = {"hubnet": __version__, "python": platform.python_version()}
        machine = f"{platform.system()} {platform.machine()} {get_host_cpu_name()}"
        return cls(settings, inputs, own | library_versions(), code_checksum(), machine)

    @classmethod
    def read(cls, folder: Path) -> Self:
        path = folder / PROVENANCE
        try:
            record = json.loads(path.read_bytes())
            if record["format_version"] > FORMAT_VERSION:
                raise InputError(f"{path} was written by a newer hubnet. Upgrade hubnet to use it.")
            # The first release wrote no number for its defaults.
            settings = resolve({"defaults": 1} | from_mapping(record["config"], str(path)))
            paths = {entry["path"]: entry["sha256"] for entry in record["inputs"]}
            return cls(settings, paths, dict(record["versions"]), record["code"], record["machine"])
        except InputError:
            raise
        except (OSError, ValueError, LookupError, TypeError):
            raise InputError(
                f"{path} is missing or damaged. Name the folder of a study that hubnet finished."
            ) from None

    def without_snakemake(self) -> Self:
        """Of a study that ran in one Python process."""
        return replace(self, versions={k: v for k, v in self.versions.items() if k != "snakemake"})

    def beside(self, path: str, folder: Path) -> Path:
        """Where an input would lie if the project had moved, and its results were in `folder`."""
        return Path(
            os.path.normpath(folder.resolve() / os.path.relpath(path, self.settings.outdir or None))
        )

    def moved(self, paths: Mapping[str, str], outdir: str) -> Self:
        """The same study with other paths: `paths` maps old inputs to new ones."""
        config = with_paths(self.settings.as_config(), paths) | {"outdir": outdir}
        inputs = {paths.get(path, path): sha256 for path, sha256 in self.inputs.items()}
        return replace(self, settings=Settings.from_config(config), inputs=inputs)

    def as_file(self) -> bytes:
        return json_bytes(
            {
                "format_version": FORMAT_VERSION,
                "config": self.settings.as_config(),
                "inputs": [{"path": path, "sha256": sha} for path, sha in self.inputs.items()],
                "seed": self.settings.seed,
                "versions": self.versions,
                "code": self.code,
                "machine": self.machine,
            }
        )
