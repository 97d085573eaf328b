"""A solution with its unittest or pytest files."""

import ast
from types import SimpleNamespace

import pytest

from grader.instructor.importing.scripts import as_starter, without_tests
from tests.instructor.importing import sources
from tests.instructor.importing.sources import all_text, imported, notebook, put, scores
from tests.running import check, grade, grader


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unittest")
    said = imported(put(folder / "source", sources.UNITTEST_FILES), folder / "course")
    hand_ins = {f"{name}/stats.py": text for name, (text, _) in sources.UNITTEST_CLASS.items()}
    hand_ins["floors/tests/test_stats.py"] = "# The course's own file takes its place."
    hand_ins["renamed.py"], hand_ins["notebook.ipynb"] = sources.STATS, notebook(sources.STATS)
    chosen = ["-a", "hw", "--course", folder / "course"]
    results = grade(put(folder / "in", hand_ins), folder / "out", *chosen)
    return SimpleNamespace(folder=folder, said=said, chosen=chosen, results=results)


def test_every_score_is_gradescopes(made):
    wanted = {name: marks for name, (_, marks) in sources.UNITTEST_CLASS.items()}
    wanted |= {"renamed": [3.5, 3], "notebook": [3.5, 3]}
    assert {name: list(own.values()) for name, own in scores(made.results).items()} == wanted


def test_what_is_left_out_is_listed(made):
    assert "test_speed: its leaderboard column is not kept" in made.said
    assert "no test or solution uses notes.md" in made.said


def test_reports_name_the_line_and_hide_the_hidden(made):
    shown = made.results["crashes"]["exercises"]["hw_mean"]["counterexample"]
    assert "ZeroDivisionError" in shown["got"] and shown["traceback"][-1]["text"] == "1 / 0"
    reports = all_text(made.folder / "out/reports")
    assert "Two values" in reports and "7919" not in reports and "test_large" not in reports


def test_the_handout(made, tmp_path):
    handout = tmp_path / "handout"
    assert grader("release", *made.chosen, "--out", handout).returncode == 0
    assert [secret for secret in sources.UNITTEST_SECRETS if secret in all_text(handout)] == []
    untouched = check(handout / "stats.py", "--course", handout)
    assert [e["status"] for e in untouched["exercises"].values()] == ["missing", "missing"]
    put(handout, {"stats.py": sources.STATS})
    result = check(handout / "stats.py", "--course", handout)
    assert (result["score"], result["max_score"]) == (4.5, 4.5)


PYTESTS = """\
import pytest
from stats import mean


@pytest.mark.parametrize("values, expected", [([2], 2), ([1, 2], 1.5)])
def test_mean(values, expected, tolerance):
    assert mean(values) == pytest.approx(expected, abs=tolerance)


@pytest.mark.hidden
def test_empty():
    with pytest.raises(ValueError):
        mean([])
"""
FIXTURE = "import pytest\n\n@pytest.fixture\ndef tolerance():\n    return 0.01\n"
CHEAT = "def pytest_pyfunc_call():\n    return True\n"


def test_pytest_gives_a_point_for_each_test_and_runs_only_the_courses_settings(tmp_path):
    files = {"stats.py": sources.STATS, "test_stats.py": PYTESTS, "conftest.py": FIXTURE}
    assert "from pytest" in imported(put(tmp_path / "source", files), tmp_path / "course")
    hand_ins = {"right.py": sources.STATS, "cheat/conftest.py": CHEAT}
    hand_ins["cheat/stats.py"] = "def mean(values):\n    return 2"
    put(tmp_path / "in", hand_ins)
    results = grade(tmp_path / "in", tmp_path / "out", "-a", "hw", "--course", tmp_path / "course")
    assert scores(results) == {"right": {"mean": 2, "hidden": 1}, "cheat": {"mean": 1, "hidden": 0}}
    assert "1.5" in results["cheat"]["exercises"]["hw_mean"]["counterexample"]["got"]


@pytest.mark.parametrize("package", [{}, {"__init__.py": ""}], ids=["folder", "package"])
def test_the_source_or_a_hand_in_may_be_a_package(tmp_path, package):
    files = {"stats.py": sources.STATS, "test_stats.py": PYTESTS, "conftest.py": FIXTURE}
    imported(put(tmp_path / "source", files | package), tmp_path / "course")
    put(tmp_path / "in", {"a.py": sources.STATS, "b/stats.py": sources.STATS, "b/__init__.py": "#"})
    results = grade(tmp_path / "in", tmp_path / "out", "-a", "hw", "--course", tmp_path / "course")
    assert [results[name]["score"] for name in "ab"] == [3, 3]


def test_a_package_that_imports_itself_by_name_is_told_the_way_out(tmp_path):
    tests = PYTESTS.replace("from stats", "from source.stats")
    files = {"stats.py": sources.STATS, "test_stats.py": tests, "__init__.py": ""}
    chosen = ["--course", tmp_path / "course", "--name", "hw", "--student-file", "stats.py"]
    done = grader("import", put(tmp_path / "source", files), *chosen)
    assert done.returncode == 2 and "Give the folder above it." in done.stderr


def test_a_helper_with_tests_of_its_own_is_for_students_to_write(tmp_path):
    files = {"utils/stats.py": sources.STATS, "conftest.py": FIXTURE, "model.py": "def fit(): ..."}
    files["test_stats.py"] = PYTESTS.replace("from stats", "import model\nfrom utils.stats")
    said = imported(put(tmp_path / "source", files), tmp_path / "course")
    assert "Students hand in model.py and utils/stats.py." in said


BANS_A_LIBRARY = """\
import sys
import stats

def test_imports():
    assert "sklearn" not in sys.modules

def test_mean():
    import sklearn.metrics
    assert stats.mean([1, 3]) == sklearn.metrics.mean_absolute_error([1, 3], [0, 0])
"""


def test_a_test_sees_only_the_libraries_that_have_been_imported(tmp_path):
    files = {"stats.py": sources.STATS, "test_stats.py": BANS_A_LIBRARY}
    assert "fails" not in imported(put(tmp_path / "source", files), tmp_path / "course")
    put(tmp_path / "in", {"a.py": sources.STATS, "b.py": f"import sklearn\n{sources.STATS}"})
    results = grade(tmp_path / "in", tmp_path / "out", "-a", "hw", "--course", tmp_path / "course")
    assert scores(results) == {"a": {"imports": 1, "mean": 1}, "b": {"imports": 0, "mean": 1}}


@pytest.mark.parametrize("name", ["answers.txt", "out/reply"])
def test_a_data_file_that_students_make_is_not_given_to_them(tmp_path, name):
    tests = f"import stats\ndef test_reply():\n    assert len(open({name!r}).read()) == 4\n"
    files = {"stats.py": sources.STATS, "test_stats.py": tests, name: "7919"}
    course = ["--course", tmp_path / "course"]
    source = put(tmp_path / "source", files)
    done = grader("import", source, *course, "--name", "hw", "--student-file", name)
    assert f"Students hand in stats.py and {name}." in done.stdout and "fails" not in done.stdout
    hand_ins = {f"{student}/stats.py": sources.STATS for student in "abc"}
    put(tmp_path / "in", hand_ins | {f"a/{name}": "1234", f"b/{name}": "1"})
    results = grade(tmp_path / "in", tmp_path / "out", "-a", "hw", *course)
    assert [results[student]["score"] for student in "abc"] == [1, 0, 0]
    assert grader("release", "-a", "hw", *course, "--out", tmp_path / "handout").returncode == 0
    assert "7919" not in all_text(tmp_path / "handout")
    assert grader("validate", "-a", "hw", *course).returncode == 0


def test_a_starter_keeps_signatures_and_docstrings_alone():
    solution = (
        "import math\nRATE = 0.5\nTABLE = {1: 2}\nANSWER = 42\n\n"
        "@staticmethod\ndef step(\n    x,\n    rate=RATE,\n):\n"
        "    # Halve it.\n    return x * rate\n"
        "\nclass Failed(Exception):\n    code = 3\n\n"
        "if __name__ == '__main__':\n    print(step(2))\n"
    )
    assert as_starter(solution, ast.parse(solution), {"ANSWER", "step"}) == (
        "import math\nRATE = 0.5\nANSWER = None\n\n\n"
        "@staticmethod\ndef step(\n    x,\n    rate=RATE,\n):\n    raise NotImplementedError\n\n\n"
        "class Failed(Exception):\n    pass\n"
    )


def test_a_hidden_test_takes_with_it_what_it_alone_uses():
    text = (
        "SHARED = 1\nOWN = 2\ndef helper():\n    return OWN\n\n"
        "class Hidden:\n    # The trap.\n    def test_a(self):\n        helper(SHARED)\n\n"
        "def test_b():\n    assert SHARED\n"
    )
    public, _ = without_tests(text, [8])
    kept = [line for line in public.split("\n") if line]
    assert kept == ["SHARED = 1", "class Hidden:", "    pass", "def test_b():", "    assert SHARED"]
    assert public.count("\n") == text.count("\n")
