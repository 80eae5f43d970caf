import os
import shutil

import pytest
from workflow.studies import Project, write_study

from hubnet._locks import waiting_lock


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """The study, run once without disturbance for all of pytest's workers. Never change it."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    project = Project(base / "reference study")
    with waiting_lock(base / "reference.lock"):
        if not (project.out / "report.html").exists():
            write_study(project.folder).run("--cores", "2")
    return project


@pytest.fixture
def fresh(tmp_path):
    return write_study(tmp_path / "my study")


@pytest.fixture
def finished(reference, tmp_path):
    """A copy of the finished study, in another place."""
    return Project(shutil.copytree(reference.folder, tmp_path / "moved study"))
