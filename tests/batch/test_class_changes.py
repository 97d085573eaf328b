"""Resubmissions, teams that become known, and options that are left out."""

import pytest

from grader.batch.versions import of_content
from tests.running import grader, results_in, write
from tests.small_course import RIGHT, make_course

pytestmark = pytest.mark.confined


@pytest.fixture
def grade(tmp_path):
    make_course(tmp_path / "course")

    def grade(*args):
        options = ["--course", "course", "-a", "hw", "--out", "out", "--no-repair"]
        done = grader("grade", *args, *options, cwd=tmp_path)
        scores = {id: result["score"] for id, result in results_in(tmp_path / "out").items()}
        return scores, done.stdout + done.stderr

    return grade


def test_a_resubmission_by_email(tmp_path, grade):
    for n in (1, 2, 3):
        write(tmp_path / f"class/a{'abc'[n - 1]}_41{n}_90{n}_hw.py", "def negate(x): return -x")
    write(tmp_path / "book.csv", "Student,ID,SIS Login ID\nA,411,s01\nB,412,s02\nC,413,s03\n")
    write(tmp_path / "email/s02.py", RIGHT)
    before, _ = grade("class", "--roster", "book.csv")
    scores, said = grade("email")
    assert scores == before and "lacks 3 of the students" in said and "--only s02" in said
    scores, said = grade("email", "--only", "s02")
    assert scores == {"411": 2, "412": 6, "413": 2} and "Using --roster book.csv" in said


def test_a_teams_marks_go_to_its_members_and_not_to_its_number(tmp_path, grade):
    write(tmp_path / "class/Team A_12_assignsubmission_file/hw.py", RIGHT)
    write(tmp_path / "class/Team B_13_assignsubmission_file/hw.py", RIGHT + "\n")
    rows = [f"Participant 1{n},Student {n},-,Team {t},,6" for n, t in enumerate("ABAB", 1)]
    header = "Identifier,Full name,Status,Group,Grade,Maximum Grade"
    write(tmp_path / "sheet.csv", "\n".join([header, *rows]))
    grade("class")
    grader("override", tmp_path / "out", "12", "double", "--score", "1")
    for _ in ("moved", "and left there"):
        assert grade("class", "--roster", "sheet.csv")[0] == {"11": 5, "12": 6, "13": 5, "14": 6}


def test_line_ends_change_the_hash_of_a_binary_file_alone():
    windows, unix = [b"a\r", b"\nb\r\n"], [b"a\nb\n"]
    assert of_content("a.csv", windows) == of_content("a.csv", unix)
    assert of_content("a.npy", windows) != of_content("a.npy", unix)
