"""The private files of a run, under work/."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from hubnet._files import PARTIAL
from hubnet.results.folder import Folder
from hubnet.scheduling.fingerprints import Fingerprints

_FINGERPRINT = "[0-9a-f]" * 12


@dataclass(frozen=True)
class Work:
    folder: Folder

    @property
    def root(self) -> Path:
        return self.folder.root / "work"

    @property
    def launched(self) -> Path:
        """The config that `hubnet run` gives to Snakemake."""
        return self.root / "launched.yaml"

    @property
    def requested(self) -> Path:
        """Renewed when the folder does not hold what is asked for, which sets off `validate`."""
        return self.root / "requested"

    @property
    def study(self) -> Path:
        return self.root / "study.pickle"

    @property
    def preparation(self) -> Path:
        return self.root / "preparation.pickle"

    @property
    def size(self) -> Path:
        return self.root / "size.pickle"

    @property
    def further(self) -> Path:
        """What analyses have read from the inputs besides the study."""
        return self.root / "further.pickle"

    @property
    def validated(self) -> list[Path]:
        """All that `validate` writes."""
        return [self.study, self.preparation, self.size, self.further]

    @property
    def accepted(self) -> Path:
        """Holds the fingerprint of the last study that was found good."""
        return self.root / "accepted"

    @property
    def fingerprints(self) -> Path:
        """That study's settings and checksums, for the jobs that start on a cluster."""
        return self.root / "fingerprints.json"

    @property
    def logs(self) -> Path:
        return self.root / "logs"

    @property
    def progress(self) -> Path:
        return self.root / "progress"

    @property
    def warnings(self) -> Path:
        """The report's most serious ones, for the terminal to repeat."""
        return self.progress / "warnings"

    def foreign(self) -> list[Path]:
        """What lies here that no run leaves before its study is accepted."""
        own = {self.launched, self.requested, self.logs, *self.validated}
        own |= {self.folder.lock, self.root / "hubnet-stamps"}  # the latter of the first release
        return [path for path in self.root.glob("[!.]*") if path not in own]

    def clear_outdated(self, fingerprints: Fingerprints) -> None:
        for path in self.root.glob(f"*/{_FINGERPRINT}"):
            if path.name != fingerprints[path.parent.name]:
                remove(path)

    def clear_partials(self) -> None:
        """Delete what killed jobs were writing. Only for when no job is running."""
        for pattern in ("", f"*/{_FINGERPRINT}/**/"):
            for path in list(self.root.glob(f"{pattern}{PARTIAL}*")):
                remove(path)
        remove(self.progress)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
