"""A wrong call or a broken rubric gets one message and exit status 2."""

import pytest

from grader.base.errors import GraderError
from grader.course.opening import open_course
from tests.running import grader, write
from tests.small_course import RIGHT, make_course

RUBRIC = "rubrics/sums/double.yaml"


@pytest.fixture
def course(tmp_path):
    return make_course(tmp_path / "course")


def edit(course, old, new):
    path = course / RUBRIC
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("cases: 6", "tolerence: 1", 8, 'unknown key "tolerence". Did you mean "tolerance"?'),
        ("points: 2", "points: two", 6, "must be a number"),
        ("points: 2", "points: 2,5", 6, "decimal point"),
        ("points: 2", "points: -1", 6, "> 0"),
        ("cases: 6", "points: 3", 8, "given twice"),
        ("  - name: Small numbers\n   ", "  -", 5, '"name" is missing'),
        ("generate: number", "generate: numbr", 7, 'Did you mean "number"?'),
        ("    generate: number\n", "", 5, 'either "example" or "generate"'),
        ("generate: number", "example: {y: 1}", 7, "the stub takes (x)"),
        ("generate: number", "example: {x: !datset a}", 7, 'Did you mean "!dataset"?'),
        ("generate: number", "example: {x: 1}\n    expect: 3", 8, "the reference gives 2"),
        ("id: double", "id: twice", 1, "the file's name"),
        ("uses: []", "uses: [negat]", 3, 'Did you mean "negate"?'),
        ("seconds: 0.5", "format: 99", 2, "newer mlgrader"),
        ("seconds: 0.5", "title: a: b", 2, "quotes"),
        ("seconds: 0.5", "mistakes:\n  half:\n    code: number\n    hnt: x", 5, '"hint"'),
        ("seconds: 0.5", "title: &a [*a]", 2, "contains itself"),
        ("id: double", "id:double", 1, "space after each colon"),
        ("  - name", "  -name", 5, "space after the dash"),
        ("    points", "\tpoints", 6, "a tab"),
        ("uses: []", "uses: [negate", 3, "Close the bracket"),
        ("seconds: 0.5", 'title: "Twice', 2, "never closed"),
        ("seconds: 0.5", 'formula: "\\sum x"', 2, "single quotes"),
        ("generate: number", "generate: *inputs", 7, "&name"),
        ("seconds: 0.5", 'tolerance: "1e-3"', 2, "Remove the quotes"),
        ("seconds: 0.5", "tolerance: 10^-3", 2, "as in -2 or 1e-3"),
        ("seconds: 0.5", "title: 101", 2, "Put quotes around it"),
        ("uses: []", "uses: negate", 3, "square brackets"),
        ("uses: []", "mistakes: {a: {code: number, hint: No, not so}}", 3, "holds a comma"),
        ("uses: []", "imports: {allow: [np]}", 3, 'Write "numpy"'),
        ("uses: []", "imports: {forbid: [scikit-learn]}", 3, 'Write "sklearn"'),
        ("generate: number", "generate: {x: {list: 1..8}}", 7, "a range as in [1, 8]"),
        ("generate: number", "example: {x: 0.25}\n    expect: 1/2", 8, "reads 1/2 as text"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_fix(course, old, new, line, words):
    edit(course, old, new)
    with pytest.raises(GraderError) as error:
        open_course(course).key("double")
    assert str(error.value).startswith(f"{RUBRIC}:{line}: ")
    assert words in str(error.value)


@pytest.mark.parametrize(
    "part", ["exercises/sums.py", "reference/sums.py", "rubrics/sums/cases.py"]
)
@pytest.mark.parametrize(("encoding", "line"), [("cp1252", 3), ("utf-16", 1)])
def test_python_in_another_encoding_is_named(course, part, encoding, line):
    path = course / part
    path.write_bytes(f"\n\n# Caf\xe9\n{path.read_text()}".encode(encoding))
    with pytest.raises(GraderError, match=f"^{part}:{line}: .* Save the file as UTF-8"):
        open_course(course).key("double")


def test_a_gap_in_a_column_does_not_turn_thousands_into_decimals(course):
    edit(course, "generate: number", "example: {x: !frame pay}")
    write(course / "rubrics/data/pay.csv", 'name,pay\na,"1,200"\nb,\n')
    with pytest.raises(GraderError, match='pay.csv, line 2: pay is "1,200"'):
        open_course(course).key("double")


def test_hidden_copies_of_python_files_are_ignored(course):
    (course / "rubrics/sums/._cases.py").write_bytes(b"\0\5\xff")
    assert open_course(course).key("double").checks[0].cases


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("check nowhere.py", "nowhere.py does not exist"),
        ("check class/s01.py -e entrpy", 'Did you mean "entropy"?'),
        ("check class/s01.py -a nothing", 'no assignment "nothing"'),
        ("check class/s01.py", "defines none of the course's exercises"),
        ("check class/s01.py --course class", "not a course"),
        ("check class/s01.py --course course", f"{RUBRIC}:8"),
        ("grade nowhere -e entropy --out out", "nowhere does not exist"),
        ("grade class --course course -a hw --out out", f"{RUBRIC}:8"),
        ("grade class -e entropy --out class", "a folder of its own"),
        ("grade class -e entropy --out course/reference/sums.py", "Cannot make the folder"),
        ("grade class -e entropy --out out --roster none.csv", "none.csv"),
        ("grade class -e entropy --out out --due 2026-03-04", "needs a time zone"),
        ("override class s01 entropy --score 1", "Give the --out folder"),
    ],
)
def test_a_wrong_call(course, tmp_path, call, words):
    edit(course, "cases: 6", "tolerence: 1")
    write(tmp_path / "class" / "s01.py", RIGHT)
    done = grader(*call.split(), cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert not (tmp_path / "out").exists()
