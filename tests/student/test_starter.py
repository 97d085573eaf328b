import ast
import shlex

import nbformat
import pytest

from grader.course.access import open_sandbox
from grader.course.opening import open_course
from grader.student.self_check import check_submission
from grader.student.starter import starter
from grader.submission.intake import read_submission
from tests.running import grader, write
from tests.small_course import make_course

COURSE = open_course()


def text_of(*ids, **options):
    return starter(COURSE, COURSE.select(ids, None), **options)


@pytest.fixture(scope="module")
def sandbox():
    with open_sandbox(COURSE) as opened:
        yield opened


@pytest.mark.parametrize("name", COURSE.assignment_files)
def test_an_untouched_starter_is_all_missing(name, sandbox, tmp_path):
    assignment = COURSE.assignment(name)
    script = starter(COURSE, assignment)
    notebook = starter(COURSE, assignment, "notebook", "s01")
    nbformat.validate(nbformat.reads(notebook, as_version=4))
    names = {}
    exec(script, names)
    assert [name for name in names if name in assignment.points] == list(assignment.points)
    for path in (write(tmp_path / "hw.py", script), write(tmp_path / "hw.ipynb", notebook)):
        result = check_submission(read_submission(path), COURSE, (), name, sandbox)
        assert [(e.id, e.status) for e in result.exercises] == [
            (id, "missing") for id in assignment.points
        ]
        assert (result.score, result.notes, result.flags) == (0, [], [])


def test_a_filled_in_notebook_passes_with_its_check_cells_in_place(sandbox, tmp_path):
    text = text_of("self_information", "q_patrons_gain", form="notebook")
    text = text.replace('raise NotImplementedError"', 'return -math.log2(probability)"')
    text = text.replace('"import grader"', '"import grader, math"').replace("= None", "= 0,541")
    submission = read_submission(write(tmp_path / "hw.ipynb", text))
    result = check_submission(submission, COURSE, (), None, sandbox)
    assert (result.score, result.max_score, result.notes) == (7, 7, [])


@pytest.mark.parametrize(
    "id, imports", [("entropy", []), ("q_iid", []), ("k_means", ["import numpy as np"])]
)
def test_only_the_imports_that_the_stubs_need(id, imports):
    body = ast.parse(text_of(id)).body
    assert [ast.unparse(n) for n in body if isinstance(n, (ast.Import, ast.ImportFrom))] == imports


def test_a_notebook_has_a_statement_a_stub_and_a_check():
    text = text_of("entropy", "q_iid", form="notebook", student="o'x", course_path="a b")
    cells = [cell.source for cell in nbformat.reads(text, as_version=4).cells]
    assert "$$H = " in cells[2] and cells[3].startswith("def entropy(")
    assert cells[4] == """grader.check(entropy, course='a b', student="o'x")"""
    assert cells[6:] == ["q_iid = None", """grader.check("q_iid", course='a b', student="o'x")"""]


def test_a_folder_gets_a_named_file_and_the_printed_command_checks_it(tmp_path):
    done = grader("start", "-e", "q_iid", "--notebook", "-o", "my work", cwd=tmp_path)
    assert (tmp_path / "my work" / "q_iid.ipynb").is_file()
    checked = grader(*shlex.split(done.stdout.splitlines()[-1])[1:], cwd=tmp_path)
    assert checked.returncode == 1 and "Not answered yet" in checked.stdout


@pytest.mark.parametrize(
    "args, message",
    [
        (["-e", "entropy", "-o", "mine.py"], "already exists"),
        (["-e", "entropy", "-o", "mine.py/inner.py"], "Cannot write"),
        (["-e", "entropy", "-o", "answers.yaml"], "needs code"),
        (["-e", "entropy", "-o", "hw.docx"], "end in .py"),
        (["-e", "entropy", "--notebook", "-o", "hw.py"], "must end in .ipynb"),
        (["-e", "entropi", "-o", "hw.py"], 'Did you mean "entropy"'),
        (["-e", "q_iid", "--student", "a\nimport os", "-o", "hw.py"], "one line"),
        (["-o", "hw.py"], "Choose exercises"),
    ],
)
def test_a_wrong_call_writes_nothing(args, message, tmp_path):
    mine = write(tmp_path / "mine.py", "my work")
    done = grader("start", *args, cwd=tmp_path)
    assert done.returncode == 2 and message in done.stderr
    assert list(tmp_path.iterdir()) == [mine] and mine.read_text() == "my work"


def test_a_personal_assignment_needs_a_student(tmp_path):
    write(tmp_path / "rubrics/assignments/hw.yaml", "personal: true\nexercises: [q_deviation]")
    call = ["start", "-a", "hw", "--course", tmp_path, "-o", tmp_path]
    assert "Add --student" in grader(*call).stderr
    assert grader(*call, "--student", "s01").returncode == 0
    assert "# grader-student: s01\n" in (tmp_path / "hw.py").read_text("utf-8")


def test_the_starter_says_which_packages_are_allowed(tmp_path):
    write(make_course(tmp_path) / "rubrics/course.yaml", "imports: {allow: [numpy]}")
    grader("start", "-a", "hw", "--course", tmp_path, "-o", tmp_path / "hw.py")
    assert "It may call only numpy and" in " ".join((tmp_path / "hw.py").read_text().split("\n# "))
