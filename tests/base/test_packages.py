"""A course's packages are checked before grading, recorded, and named when they are missing."""

import os
from importlib.metadata import version

import pytest

from tests.running import ROOT, check, grade, grader, write
from tests.small_course import RIGHT, make_course


def course_with(tmp_path, packages):
    course = make_course(tmp_path / "course")
    write(course / "rubrics/course.yaml", f"packages: {packages}\n")
    write(tmp_path / "class/s1.py", RIGHT)
    return ("--course", course, "-e", "double")


@pytest.mark.confined
def test_results_record_the_versions(tmp_path):
    options = course_with(tmp_path, '["numpy>=1", yaml]')
    (result,) = grade(tmp_path / "class", tmp_path / "out", *options).values()
    assert result["packages"] == {"numpy": version("numpy"), "pyyaml": version("pyyaml")}


@pytest.mark.confined
def test_grade_does_not_start_without_them_and_doctor_says_what_to_install(tmp_path):
    options = course_with(tmp_path, '["numpy<1", absent-package, click]')
    done = grader("grade", tmp_path / "class", "--out", tmp_path / "out", *options)
    assert done.returncode == 2 and not (tmp_path / "out").exists()
    assert f"numpy<1 (it has {version('numpy')})" in done.stderr
    assert '-m pip install "numpy<1" absent-package\n' in done.stderr
    done = grader("doctor", *options[:2])
    assert done.returncode == 1 and "2 to mend" in done.stdout
    assert "pip install absent-package" in done.stdout
    assert f"click {version('click')} loads in the sandbox" in done.stdout
    assert "ok     The sandbox is confined" in done.stdout


def test_a_line_that_pip_would_not_take(tmp_path):
    done = grader("check", tmp_path / "class/s1.py", *course_with(tmp_path, "[torch 2.0]"))
    assert done.returncode == 2 and '"torch 2.0" in packages' in done.stderr


@pytest.mark.confined
def test_a_missing_package_is_named_and_the_next_run_finds_it(tmp_path):
    options = course_with(tmp_path, "[]")
    code = "import lightgbm\ndef double(x):\n    return lightgbm.TWO * x\n"
    work = write(tmp_path / "class/s1.py", code)
    assert "pip install lightgbm" in str(check(work, *options)["notes"])
    env = {"PYTHONPATH": f"{ROOT}{os.pathsep}{tmp_path / 'site-packages'}"}
    before = grade(work.parent, tmp_path / "out", *options, env=env)["s1"]
    assert before["score"] == 0 and "pip install lightgbm" in before["flags"][0]
    write(tmp_path / "site-packages/lightgbm.py", "TWO = 2")
    after = grade(work.parent, tmp_path / "out", *options, env=env)["s1"]
    assert (after["score"], after["flags"]) == (2, [])


def test_a_reference_that_lacks_a_package_says_what_to_install(tmp_path):
    options = course_with(tmp_path, "[]")
    write(tmp_path / "course/reference/sums.py", "import lightgbm\n" + RIGHT)
    done = grader("check", tmp_path / "class/s1.py", *options)
    assert "pip install lightgbm" in " ".join((done.stdout + done.stderr).split())
