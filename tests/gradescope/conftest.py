import pytest

from tests.instructor.release.marked_course import make_course
from tests.running import grader


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: installs packages into a new environment")


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    root = tmp_path_factory.mktemp("gradescope")
    course = make_course(root / "course")
    done = grader("release", "-a", "short", "--course", course, "--out", root, "--gradescope")
    assert done.returncode == 0, done.stderr
    return root / "short-gradescope.zip"
