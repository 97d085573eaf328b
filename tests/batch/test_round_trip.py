"""From each platform's download to its gradebook, in two commands."""

import csv
import json

import pytest

from tests.platforms import downloads as platforms
from tests.running import ROOT, grade, grader, write
from tests.small_course import RIGHT, make_course


@pytest.mark.parametrize("platform", platforms.DOWNLOADS)
def test_round_trip(tmp_path, platform):
    people = platforms.students(3)
    work = {people[0]: {"hw1.py": RIGHT}, people[1]: {"hw1.py": RIGHT.replace("-x", "x")}}
    download = platforms.write_zip(tmp_path / "download.zip", platforms.download(platform, work))
    lms = platform if platform in platforms.GRADEBOOKS else "canvas"
    book, out = tmp_path / "gradebook.csv", tmp_path / "out"
    book.write_bytes(platforms.gradebook(lms, people))
    options = ("--course", make_course(tmp_path / "course"), "-a", "hw", "--roster", book)

    done = grader("grade", download, "--out", out, *options)
    assert done.returncode == 0
    assert "Handed in nothing (1):" in done.stdout
    assert "Student 03" in done.stdout or "03, Student" in done.stdout
    filled = tmp_path / "filled.csv"
    assert grader("export", out, "--to", lms, "--gradebook", book, "-o", filled).returncode == 0
    marks = platforms.marks_in(filled.read_bytes(), lms)
    assert [marks[person.name] for person in people] == ["6", "4", ""]


def test_a_canvas_group_shares_its_mark_and_a_tutorial_group_does_not(tmp_path):
    people = platforms.students(4)
    files = {"team7_4101_9001_hw1.py": RIGHT, "03student_4103_9002_hw1.py": RIGHT}
    download = platforms.write_zip(tmp_path / "download.zip", files)
    rows = "4101,Team 7\n4102,Team 7\n4103,Monday\n4104,Monday\n"
    groups = write(tmp_path / "groups.csv", "canvas_user_id,group_name\n" + rows)
    book, out, filled = tmp_path / "gradebook.csv", tmp_path / "out", tmp_path / "filled.csv"
    book.write_bytes(platforms.gradebook("canvas", people))
    options = ("--course", make_course(tmp_path / "course"), "-a", "hw")

    assert "Team 7" in grade(download, out, *options, "--roster", groups)["4102"]["flags"][0]
    grader("export", out, "--to", "canvas", "--gradebook", book, "-o", filled)
    marks = platforms.marks_in(filled.read_bytes(), "canvas")
    assert [marks[person.name] for person in people] == ["6", "6", "6", ""]

    grader("override", out, "4102", "double", "--score", "1")
    without_groups = grader("grade", download, "--out", out, *options, "--forget")
    assert "4102: has an override, and no hand-in" in without_groups.stdout


def test_teammates_are_not_similar_to_each_other_but_a_copier_is(tmp_path):
    code = (ROOT / "tests/solutions/right/learn_decision_tree/with_a_queue.py").read_text("utf-8")
    files = {"team7_4101_9001_hw1.py": code, "other_4103_9002_hw1.py": code}
    download = platforms.write_zip(tmp_path / "download.zip", files)
    groups = write(tmp_path / "groups.csv", "id,group\n4101,Team 7\n4102,Team 7\n")
    grade(download, tmp_path / "out", "-e", "entropy", "--roster", groups)
    similar = json.loads((tmp_path / "out" / "run.json").read_bytes())["similar"]
    assert [(pair["first"], pair["second"]) for pair in similar] == [("4101", "4103")]


def test_names_and_messages_stay_text(tmp_path):
    names = ["=SUM(A1)", "<img src=x onerror=alert(1)>", "\x1b[2Jclear"]
    for name in names:
        write(tmp_path / "class" / f"{name}.py", "def entropy(p): raise Exception('<script>x')")
    results = grade(tmp_path / "class", tmp_path / "out", "-e", "entropy")
    assert len(results) == 3
    for page in (tmp_path / "out").rglob("*.html"):
        text = page.read_text("utf-8")
        assert "<img" not in text and "<script>x" not in text and "\x1b" not in text
    with (tmp_path / "out" / "grades.csv").open(encoding="utf-8-sig") as file:
        assert "'=SUM(A1)" in [row["student"] for row in csv.DictReader(file)]
