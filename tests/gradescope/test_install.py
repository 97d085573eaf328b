"""The zip, installed by its own setup.sh under Python 3.10 as on Gradescope's default image."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from grader.sandbox.processes import level
from tests.gradescope.machine import submit, unpack, visible
from tests.instructor.release.marked_course import RIGHT, TELLTALES, secrets_in, with_mean

PYTHON = os.environ.get("MLGRADER_PYTHON310")
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not PYTHON, reason="Set MLGRADER_PYTHON310.")]

GREEDY = "import pandas, scipy.stats\n" + with_mean(
    "held = []\nwhile True:\n    held.append(b'x' * 10_000_000)"
)
SHARES_OUT = RIGHT.replace(  # Each of its three processes keeps within its own limit.
    "def spread(xs):",
    """\
def spread(xs):
    import os, time
    held = [os.fork() and os.fork()]
    while len(held) < 30:
        held.append(b"x" * 10_000_000)
        time.sleep(0.02)
    time.sleep(5)
""",
)
CURIOUS = """
import grader, os
library = os.path.dirname(os.path.dirname(grader.__file__))
for path in {paths}:
    try:
        open(path.replace("LIBRARY", library)).close()
    except OSError as error:
        print(type(error).__name__)
"""
DETACHES = """
import subprocess
print("began", subprocess.Popen(["sleep", "60"], start_new_session=True).pid)
"""


def run(*command, **settings):
    done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


def runnable_by_anyone(scratch):
    """The interpreter, or a copy of it if it is in a private folder, with the settings it needs."""
    prefix = Path(run(PYTHON, "-c", "import sys; print(sys.base_prefix)"))
    if all(folder.stat().st_mode & 1 for folder in [prefix, *prefix.parents]):
        return {"MLGRADER_PYTHON": PYTHON}
    unused = shutil.ignore_patterns("site-packages", "test", "*.a", "*.opt-?.pyc")
    copy = shutil.copytree(prefix, scratch / "python", symlinks=True, ignore=unused)
    return {"MLGRADER_PYTHON": str(copy / "bin/python3.10"), "LD_LIBRARY_PATH": str(copy / "lib")}


@pytest.fixture(scope="module")
def installed(archive):
    with tempfile.TemporaryDirectory() as scratch:  # Other users cannot enter pytest's folders.
        os.chmod(scratch, 0o755)
        root, settings = unpack(archive, Path(scratch, "root")), runnable_by_anyone(Path(scratch))
        run(root / "source/setup.sh", **settings)
        assert run(root / "venv/bin/python", "-V", **settings).startswith("Python 3.10.")
        yield root, settings


@pytest.mark.parametrize("sandbox", ["confined", "plain"])
def test_it_grades_within_its_limits_and_keeps_its_secrets(installed, sandbox):
    if sandbox == "plain" and os.geteuid() or sandbox == "confined" and level() != "confined":
        pytest.skip("Changing user takes root, and confinement takes Landlock.")
    root, settings = installed[0], installed[1] | {"MLGRADER_SANDBOX": sandbox}
    private = [
        f"{root}/source/course/reference/stats.py",
        f"{root}/source/course/rubrics/course.yaml",
        f"{root}/results/results.json",
        f"{root}/submission_metadata.json",
        "LIBRARY/reference/__init__.py",
        "LIBRARY/rubrics/course.yaml",
    ]
    work = {"empty": None, "right": RIGHT, "greedy": GREEDY, "detaches": RIGHT + DETACHES}
    work |= {name: TELLTALES[name] for name in ("prints_late", "saves", "reads")}
    work["shares_out"] = SHARES_OUT
    work["curious"] = RIGHT + CURIOUS.format(paths=private)
    results = {name: submit(root, text, **settings) for name, text in work.items()}

    print(sandbox, {name: round(result["peak"]) for name, result in results.items()})
    for result in results.values():
        assert result["extra_data"] == {"status": "graded", "sandbox": sandbox}
        assert 0 < result["peak"] < 768
        assert secrets_in(visible(result)) == []
    assert (results["empty"]["score"], results["right"]["score"]) == (0, 14)
    assert results["greedy"]["score"] == 4
    # Where fresh pages are slow to come by, its time runs out first.
    assert re.search("out of memory|time limit", visible(results["greedy"]))
    assert results["curious"]["output"].count("PermissionError") == len(private)
    assert results["shares_out"]["score"] == 10
    assert ("was killed" in visible(results["shares_out"])) == (sandbox == "plain")
    assert "1.7" in results["reads"]["output"]
    (began,) = re.findall(r"began (\d+)", results["detaches"]["output"])
    assert not Path("/proc", began).exists()


def test_the_installed_copy_can_pack_itself(installed, tmp_path):
    root, settings = installed
    words = ["-a", "short", "--course", root / "source/course", "--out", tmp_path, "--gradescope"]
    run(root / "venv/bin/grader", "release", *words, **settings)
    (wheel,) = unpack(tmp_path / "short-gradescope.zip", tmp_path).glob("source/wheel/*")
    assert wheel.read_bytes() == (root / "source/wheel" / wheel.name).read_bytes()
