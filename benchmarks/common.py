"""What the benchmarks share. Import it first: it limits BLAS to one thread."""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import math
import platform
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from hubnet._types import Floats
from hubnet.config.defaults import resolve
from hubnet.config.parsing import from_mapping
from hubnet.config.schema import Config
from hubnet.config.sections import Settings
from hubnet.prepare.study import Study
from hubnet.prepare.tables import read_study

ROOT = Path(__file__).resolve().parents[1]
STUDIES = Path(os.environ.get("HUBNET_SHARED", ROOT.parent / "shared")) / "studies"
TOOLS, WORKERS = ROOT / ".tools", ROOT / "benchmarks/peers"
ROLES = ("counts", "metadata", "taxonomy")


def study_files(name: str) -> Config:
    folder = STUDIES / name
    if not folder.is_dir():
        sys.exit(f"{folder} is missing. Set HUBNET_SHARED to the folder that holds studies/.")
    return {role: str(next(folder.glob(f"{role}.tsv*"))) for role in ROLES}


def example() -> Config:
    typed = yaml.safe_load((ROOT / "config.yaml").read_text())
    typed.pop("defaults", None)
    return typed | {role: str(ROOT / typed[role]) for role in ROLES}


def crohn_ileum() -> Config:
    return study_files("crohn_ileum") | {"group": "diagnosis"}


def ibd_ileum(min_prevalence: float = 0.1) -> Config:
    """The OTUs of 531 biopsies: 1,086 at the usual prevalence, and 592 at 0.2."""
    kept = {"samples": {"biopsy_location": ["Terminal ileum"]}, "min_prevalence": min_prevalence}
    design = {"group": "diagnosis", "groups": ["CD", "no"]}
    return study_files("ibd_large") | {"rank": "none", "filter": kept} | design


def ibd_subset(folder: Path, samples: int, taxa: int) -> Config:
    """Random ones of those biopsies, and their commonest OTUs, written to `folder`."""
    typed = ibd_ileum(min_prevalence=0)
    counts, sheet = (pd.read_csv(typed[role], sep="\t", index_col=0) for role in ROLES[:2])
    kept = sheet.biopsy_location.eq("Terminal ileum") & sheet.diagnosis.isin(typed["groups"])
    counts = counts.loc[:, counts.columns.isin(sheet.index[kept].astype(str))]
    counts = counts.loc[:, counts.sum() >= 1000].sample(samples, axis=1, random_state=1)
    path = folder / f"counts-{samples}-{taxa}.tsv"
    counts.loc[(counts > 0).sum(axis=1).nlargest(taxa).index].to_csv(path, sep="\t")
    return typed | {"counts": str(path)}


def prepared(typed: Config) -> tuple[Study, Settings]:
    settings = resolve(from_mapping(typed, "benchmark"))
    return read_study(settings).study, settings


def program(name: str, release: Path | None = None) -> Path:
    """Of this environment, or of a release's checkout in which `make install` has been run."""
    if release is None:
        return Path(sys.executable).with_name(name)
    if not (found := release.resolve() / ".venv/bin" / name).exists():
        sys.exit(f"{found} is missing. Run `make install` in {release}.")
    return found


def r_script(package: str, version: str) -> Path:
    """The Rscript of an environment that has this package, made with micromamba on first use."""
    home = TOOLS / f"benchmark-{package}"
    if not (home / "bin/Rscript").exists():
        create = ["micromamba", "create", "-qy", "-c", "conda-forge", "-p", str(home)]
        subprocess.run([*create, f"r-{package.lower()}={version}"], check=True)
    return home / "bin/Rscript"


def residual(S: Floats, penalty: Floats, precision: Floats) -> float:
    """The largest violation of the optimality conditions."""
    theta = (precision + precision.T) / 2
    if not np.isfinite(theta).all():
        return math.inf
    gap = np.linalg.inv(theta) - S
    return float(np.where(theta, abs(gap - penalty * np.sign(theta)), abs(gap) - penalty).max())


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*columns: str) -> None:
    print()
    print_row(*columns)
    print("|" + "---|" * len(columns))


def print_machine() -> None:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    cpu = names[0] if names else platform.machine()
    print(f"{cpu}, {os.cpu_count()} cores, Python {platform.python_version()}")
