"""The benchmark's work is what it claims to be, and a wrong verdict voids a measurement."""

import random
import runpy
import sys

import pytest

from benchmarks.measuring import Invalid, grade_class, run
from benchmarks.peers.graders import export_cases
from benchmarks.styles import EXERCISES
from benchmarks.workload import submission, write_class
from grader.course.opening import open_course


def test_a_class_is_distinct_repeatable_and_a_quarter_wrong(tmp_path):
    intended = write_class(tmp_path / "large", 200)
    assert len({path.read_text() for path in (tmp_path / "large").iterdir()}) == 200
    assert sum(wrong is not None for wrong in intended.values()) == 50
    assert set(intended.values()) == {None, *EXERCISES}
    write_class(tmp_path / "small", 8)
    assert len({(tmp_path / size / "s00007.py").read_text() for size in ("small", "large")}) == 1


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_the_exported_cases_pass_every_style_and_catch_every_mistake(tmp_path):
    count = export_cases(tmp_path / "cases")
    assert count == sum(len(c.cases) for id in EXERCISES for c in open_course().key(id).checks)
    failures = runpy.run_path(str(tmp_path / "cases" / "exported.py"))["failures"]
    rng = random.Random(1)
    for id, exercise in EXERCISES.items():
        for mistake in [None] * 25 + [*range(len(exercise.mistakes))] * 3:
            text, names = submission(rng, None if mistake is None else id, mistake), {}
            exec(text, names)
            assert bool(failures(id, names[id])) == (mistake is not None), text


@pytest.mark.confined
def test_an_unintended_verdict_voids_a_measurement(tmp_path):
    intended = write_class(tmp_path / "in", 4)
    assert intended["s00003"] == "entropy"
    with pytest.raises(Invalid, match="s00003 should fail nothing"):
        grade_class(tmp_path / "in", tmp_path / "out", intended | {"s00003": None})


@pytest.mark.skipif(sys.platform != "linux", reason="The benchmark runs on Linux.")
def test_a_failed_command_voids_a_measurement():
    with pytest.raises(Invalid, match="exited with 1:\nbroken"):
        run([sys.executable, "-c", "exit('broken')"])
