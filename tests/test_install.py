"""An installed copy works away from the checkout, and keeps its course from submissions."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv

import pytest

from grader.sandbox.processes import level
from tests.running import ENTROPY, ROOT, results_in, write

PEEK = """\
import importlib.util, os
for name in ("reference/information.py", "rubrics/information/entropy.yaml", "grader/py.typed"):
    try:
        open(os.path.join({packages!r}, name)).read()
    except PermissionError:
        continue
    math.log2 = abs
"""


def run(*command, cwd):
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The wheel, in an environment that borrows its dependencies from this one."""
    root = tmp_path_factory.mktemp("installed")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", root]
    run(*build, cwd=ROOT)
    venv.create(root / "venv", symlinks=os.name != "nt")
    paths = sysconfig.get_paths(vars={"base": root / "venv", "platbase": root / "venv"})
    python = shutil.which("python", path=paths["scripts"])
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index"]
    run(*pip, *root.glob("*.whl"), cwd=root)
    write(root / paths["purelib"] / "borrowed.pth", "\n".join(site.getsitepackages()))
    return shutil.which("grader", path=paths["scripts"]), paths["purelib"]


def test_the_wheel_holds_every_file_of_the_packages(installed):
    for package in ("grader", "reference", "exercises", "rubrics"):
        files = (p for p in (ROOT / package).rglob("*") if "__pycache__" not in p.parts)
        names = [path.relative_to(ROOT) for path in files if path.is_file()]
        assert [name for name in names if not (ROOT / installed[1] / name).exists()] == []


@pytest.mark.skipif(level() != "confined", reason="This system has no Landlock.")
def test_grading_with_the_course_in_site_packages(installed, tmp_path):
    command, packages = installed
    write(tmp_path / "class" / "peeks.py", ENTROPY + PEEK.format(packages=packages))
    write(tmp_path / "class" / "borrows.py", "from reference import entropy\n")
    uses_data = "import pandas, exercises.datasets as d\npandas.DataFrame(d.load('restaurant'))\n"
    write(tmp_path / "class" / "uses_data.py", uses_data + ENTROPY)
    run(command, "grade", "class", "-e", "entropy", "--out", "out", cwd=tmp_path)
    results = results_in(tmp_path / "out")
    assert {id: result["score"] for id, result in results.items()} == {
        "peeks": 5,
        "borrows": 0,
        "uses_data": 5,
    }
    assert results["uses_data"]["notes"] == results["peeks"]["notes"] == []
