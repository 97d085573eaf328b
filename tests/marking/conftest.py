import shutil

import pytest

from tests.marking.classes import grade_class


@pytest.fixture(scope="session")
def graded(tmp_path_factory):
    return grade_class(tmp_path_factory.mktemp("class"))


@pytest.fixture
def here(graded, tmp_path):
    """A copy of the course, the hand-ins and the output folder."""
    return shutil.copytree(graded, tmp_path / "copy")


@pytest.fixture
def out(here):
    return here / "out"
