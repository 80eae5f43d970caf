"""The compile cache, on two small kernels of which one calls the other."""

import shutil
import subprocess
import sys

import pytest
from workflow.studies import call, environment

INNER = "from hubnet._compiled import kernel\n@kernel()\ndef double(x):\n    return 2 * x\n"
OUTER = """\
from hubnet._compiled import kernel
from inner import double
import sys
@kernel()
def outer(x):
    return double(x)
print(outer(eval(sys.argv[1])), "loaded" if outer.stats.cache_hits else "compiled")
"""


@pytest.fixture
def kernels(tmp_path):
    (tmp_path / "inner.py").write_text(INNER)
    (tmp_path / "outer.py").write_text(OUTER)
    return tmp_path


def job(folder, argument="1", **variables):
    variables = {"NUMBA_CACHE_DIR": folder / "cache"} | variables
    return {
        "args": [sys.executable, "-B", folder / "outer.py", argument],
        "env": environment(**variables),
    }


def run(folder, *argument, **variables):
    options = job(folder, *argument, **variables)
    return call(options.pop("args"), **options).strip()


def test_an_edit_to_a_callees_file_and_another_cpu_each_compile_anew(kernels):
    assert run(kernels) == "2 compiled"
    assert run(kernels, NUMBA_CPU_NAME="generic") == "2 compiled"
    assert run(kernels) == "2 loaded"
    (kernels / "inner.py").write_text(INNER.replace("2 * x", "3 * x"))
    assert run(kernels) == "3 compiled"
    assert {path.name for path in kernels.iterdir()} == {"inner.py", "outer.py", "cache"}


def test_another_installation_of_the_same_source_compiles_nothing(kernels):
    run(kernels)
    (other := kernels / "other").mkdir()
    for name in ("inner.py", "outer.py"):
        shutil.copyfile(kernels / name, other / name)
    assert run(other, NUMBA_CACHE_DIR=kernels / "cache") == "2 loaded"


def test_jobs_that_start_at_once_leave_each_signature_its_own_code(kernels):
    expected = {"1": "2", "1.5": "3.0", "2j": "4j"}
    jobs = [subprocess.Popen(**job(kernels, argument)) for argument in [*expected] * 2]
    assert [process.wait() for process in jobs] == [0] * 6
    for argument, value in expected.items():
        assert run(kernels, argument) == f"{value} loaded"


def test_a_damaged_cache_is_replaced_and_an_unwritable_one_is_done_without(kernels):
    run(kernels)
    for path in kernels.glob("cache/**/*.nb?"):
        path.write_bytes(path.read_bytes()[:40])
    assert [run(kernels), run(kernels)] == ["2 compiled", "2 loaded"]
    assert run(kernels, NUMBA_CACHE_DIR=kernels / "inner.py" / "cache") == "2 compiled"


def test_a_job_compiles_for_itself_where_numba_finds_no_place_for_its_files(kernels):
    run(kernels)
    # Files in the place of folders stop root too, which permissions would not.
    (own,) = (path for path in kernels.glob("cache/hubnet/*/*") if path.is_dir())
    shutil.rmtree(own)
    for blocked in (own, kernels / "__pycache__"):
        blocked.touch()
    assert run(kernels, XDG_CACHE_HOME=own) == "2 compiled"
