"""Write the pinned requirements and the conda environment from pyproject.toml: `make pins`."""

import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
HEADER = "# Written by `make pins`.\n"
CONDA = """\
# The libraries of the jobs. Their code is the hubnet that starts the workflow.
channels:
  - conda-forge
dependencies:
  - python=3.11.17
  - pip=26.2.1
  - pip:
"""


def resolve(wanted: list[str], earlier: str, *options: str) -> list[str]:
    """Pins for every system and Python, which keep the `earlier` ones where they fit."""
    with tempfile.TemporaryDirectory() as folder:
        pins = Path(folder, "pins.txt")
        pins.write_text(earlier)
        command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--output-file", str(pins)]
        command += ["--universal", "--python-version=3.11", "--fork-strategy=fewest"]
        command += ["--quiet", "--no-header", "--no-annotate", *options]
        subprocess.run(command, input="\n".join(wanted), text=True, check=True)
        return pins.read_text().splitlines(keepends=True)


def main() -> None:
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())
    project = declared["project"]
    extras = [line for extra in project["optional-dependencies"].values() for line in extra]
    wanted = project["dependencies"]
    # The executor plugins slow every start of Snakemake, so only the tests install them.
    tools = extras + declared["dependency-groups"]["dev"]
    files = [ROOT / "requirements.txt", ROOT / "requirements-dev.txt"]
    earlier = "".join(path.read_text() for path in files)
    everything = resolve(wanted + tools, earlier, *sys.argv[1:])
    running = resolve(wanted, "".join(everything))
    libraries = [line for line in project["dependencies"] if not line.startswith("snakemake")]
    jobs = resolve(libraries, "".join(everything))

    files[0].write_text(HEADER + "".join(running))
    files[1].write_text(HEADER + "".join(line for line in everything if line not in running))
    listed = "".join(f"      - {line}" for line in jobs)
    (ROOT / "envs" / "hubnet.yaml").write_text(HEADER + CONDA + listed)


if __name__ == "__main__":
    main()
