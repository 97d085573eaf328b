"""Running `grade` again, overrides and manual items."""

import csv

import pytest

from tests.running import grader, results_in, write
from tests.small_course import RIGHT, make_course

WRONG_HELPER = RIGHT.replace("2 * x", "3 * x")


class Classroom:
    def __init__(self, root):
        self.root, self.out = root, root / "out"
        self.course = make_course(root / "course", "manual:\n  essay: {points: 4, title: Essay}\n")
        self.hand_in("s01", RIGHT)
        self.hand_in("s02", WRONG_HELPER)

    def hand_in(self, student, text):
        write(self.root / "class" / f"{student}.py", text)

    def edit(self, name, old, new):
        path = self.course / name
        path.write_text(path.read_text().replace(old, new))

    def grade(self, *args, status=0):
        call = ("grade", "class", "--course", "course", "-a", "hw", "--out", "out", *args)
        done = grader(*call, cwd=self.root)
        assert done.returncode == status, done.stderr
        return done.stdout

    def override(self, *args):
        return grader("override", self.out, *args)

    def result(self, student):
        return results_in(self.out)[student]

    def rows(self):
        with (self.out / "grades.csv").open(encoding="utf-8-sig") as file:
            return {row["student"]: row for row in csv.DictReader(file)}

    def times(self):
        return {path.name: path.stat().st_mtime_ns for path in self.out.glob("re[sp]*/*")}


@pytest.fixture
def room(tmp_path):
    room = Classroom(tmp_path)
    assert "Graded 2 submissions" in room.grade()
    return room


def test_only_a_changed_submission_is_graded_again(room):
    assert room.result("s02")["exercises"]["quadruple"]["carried_from"] == ["double"]
    before = room.times()
    assert "Graded 0 submissions; 2 unchanged" in room.grade()
    assert room.times() == before
    room.hand_in("s02", RIGHT)
    said = room.grade()
    assert "Graded 1 submission; 1 unchanged" in said
    assert "s02: 4 -> 6" in said
    assert room.times()["s01.json"] == before["s01.json"]


def test_a_changed_rubric_redoes_only_its_exercise(room):
    """The stored verdicts are doctored, to show which of them were kept."""
    path = room.out / "results" / "s01.json"
    path.write_text(path.read_text().replace('"formula": ""', '"formula": "kept"'))
    room.edit("rubrics/sums/quadruple.yaml", "points: 2", "points: 3")
    assert "s02: 4 -> 5" in room.grade()
    kept = [id for id, exercise in room.result("s01")["exercises"].items() if exercise["formula"]]
    assert kept == ["negate"]
    assert room.result("s02")["exercises"]["quadruple"]["carried_from"] == ["double"]


def test_a_changed_reference_or_generator_is_noticed(room):
    room.edit("reference/sums.py", "2 * x", "3 * x")
    assert "s02: 4 -> 6" in room.grade()
    room.edit("rubrics/sums/cases.py", "1, 99", "0, 0")
    assert "s01: 4 -> 6" in room.grade()


@pytest.mark.parametrize("part", ["exercises", "rubrics"])
def test_changed_data_is_noticed(room, part):
    write(room.course / part / "data" / "numbers.csv", "x\n1\n")
    assert "Graded 2 submissions" in room.grade()


def test_deleted_outputs_come_back_and_a_withdrawn_hand_in_is_set_aside(room):
    (room.out / "reports" / "s01.html").unlink()
    (room.out / ".cache.sqlite3").write_text("damaged " * 99)
    (room.root / "class" / "s02.py").unlink()
    assert "moved to removed/" in room.grade()
    assert sorted(room.times()) == ["s01.html", "s01.json"]
    assert (room.out / "removed" / "s02.json").exists()


def test_a_fault_in_the_course_is_no_zero_and_is_tried_again(room):
    room.edit("rubrics/sums/cases.py", "1, 99", "1, undefined")
    assert "rubrics/sums/cases.py:2" in room.grade(status=1)
    assert room.rows()["s01"]["double"] == ""
    room.edit("rubrics/sums/cases.py", "undefined", "99")
    room.grade()
    assert room.rows()["s01"]["double"] == "2"


def test_overrides_show_beside_the_automatic_score_and_survive(room):
    assert room.rows()["s02"]["essay"] == ""
    assert room.override("s02", "double", "--score", "1.5").returncode == 0
    assert room.override("s02", "double", "--comment", "<b>Close</b>").returncode == 0
    assert room.override("s02", "essay", "--score", "3").returncode == 0
    for _ in ("refreshed", "regraded"):
        row = room.rows()["s02"]
        assert (row["score"], row["max_score"], row["automatic_score"]) == ("8.5", "10", "4")
        assert "&lt;b&gt;Close" in (room.out / "reports" / "s02.html").read_text("utf-8")
        assert "changed" not in room.grade().replace("unchanged", "")

    room.hand_in("s02", WRONG_HELPER + "# Second try\n")
    assert "has changed since this was marked: double, essay" in room.grade()
    assert room.result("s02")["score"] == 8.5
    room.override("s02", "essay", "--score", "3")
    room.override("s02", "double", "--clear")
    assert (room.result("s02")["score"], room.result("s02")["flags"]) == (7, [])


def test_a_wrong_override_changes_nothing(room):
    before = room.times()
    for args, words in [
        (("s03", "double", "--score", "1"), 'no student "s03"'),
        (("s01", "duble", "--score", "1"), 'Did you mean "double"?'),
        (("s01", "double", "--score", "2.5"), "from 0 to 2"),
        (("s01", "double", "--score", "nan"), "from 0 to 2"),
        (("s01", "double"), "--score"),
    ]:
        done = room.override(*args)
        assert (done.returncode, words in done.stderr) == (2, True)
    assert room.times() == before


def test_a_folder_with_other_files_or_another_assignment_is_refused(room):
    write(room.root / "site" / "index.html", "mine")
    write(room.course / "rubrics/assignments/hw2.yaml", "exercises: [negate]\n")
    room.grade("--out", "site", status=2)
    room.grade("-a", "hw2", status=2)
    assert (room.root / "site" / "index.html").read_text() == "mine"
    assert room.result("s01")["score"] == 6
