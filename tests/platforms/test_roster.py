import pytest

from grader.base.errors import GraderError
from grader.base.numbers import read_number
from grader.platforms.matching import match_roster
from grader.platforms.roster import read_roster
from grader.submission.hand_in import HandIn
from tests.platforms.downloads import GRADEBOOKS, as_bytes, gradebook, students

CLEAN = 'Student ID,Name,Extension\n007,"Étudiant, Un",2 days\ns02,Student 02,\n'


@pytest.fixture
def roster(tmp_path):
    def roster(content):
        (tmp_path / "roster.csv").write_bytes(as_bytes(content))
        return read_roster(tmp_path / "roster.csv")

    return roster


def separated(mark):
    return CLEAN.replace(",", mark).replace(f"{mark} ", ", ")


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
        *(separated(mark) for mark in ";\t|"),
        "sep=:\n" + separated(":"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\n,,\r\n\r\n"),
        CLEAN.replace("Student ID,Name", " STUDENT_ID , name"),
        CLEAN.replace("007,", '="007", '),
        "Class list, spring, group 1, room 2\n\n" + CLEAN,
        "Name:,ML\n" + CLEAN,
        CLEAN + CLEAN.splitlines()[0],
        CLEAN.rstrip(",\n"),
        CLEAN + "Total,,2\n",
        CLEAN.replace("007", "007.0"),
        b"Ann\xe9e 2026\n" + CLEAN.encode(),
    ],
)
def test_a_roster_saved_in_any_way(roster, content):
    assert [(row.student, row.name, row.extension) for row in roster(content).rows] == [
        ("007", "Étudiant, Un", "2 days"),
        ("s02", "Student 02", ""),
    ]


@pytest.mark.parametrize(
    "content, cause",
    [
        ("\n\n", "is empty"),
        ("student\n", "no students"),
        ("s01,x\ns02,y\n", "no column of ids or names"),
        (b"PK\3\4", "Excel"),
        (CLEAN.encode("utf-16")[:-1], "starts as utf-16"),
        ('id,name\n\ns01,"Student\ns02,B\n', "line 3: the quote"),
        ("name,id\nStudent, 01,s01\n", "line 2 has 3 cells"),
    ],
)
def test_an_unusable_roster_names_the_cause(roster, content, cause):
    with pytest.raises(GraderError, match=cause):
        roster(content)


@pytest.mark.parametrize(
    "text, mark, number",
    [("7,5", None, 7.5), ("1,000.50", None, 1000.5), ("1.000", ",", 1000), ("1,125", ",", 1.125)],
)
def test_numbers(text, mark, number):
    assert read_number(text, mark) == number


@pytest.mark.parametrize("platform", GRADEBOOKS)
def test_a_gradebook_is_a_roster(roster, platform):
    read = roster(gradebook(platform, students(3)))
    match = match_roster(read, [HandIn("s02"), HandIn("s99")])
    assert read.platform == platform
    assert match.rows == {"s02": read.rows[1]}
    assert match.missing == [read.rows[0], read.rows[2]]
    assert match.unmatched == {"s99": "matches no row"}


def test_times_are_carried_as_text(roster):
    [row] = roster(gradebook("moodle", students(1))).rows
    assert (row.student, row.submitted_at) == ("881", "Wednesday, 4 March 2026, 12:27 PM")
    assert [row.due for row in roster("id,Due date\na,2026-03-05\nb,-\n").rows] == [
        "2026-03-05",
        "",
    ]


def lines(match):
    return {student: row.line for student, row in match.rows.items()}


def test_ids_as_people_and_spreadsheets_change_them(roster):
    read = roster("id,email\n7,\nS02,\nx,s03@example.edu\ny,s04@example.edu\nz,s05@example.edu\n")
    people = [HandIn("007"), HandIn("s02"), HandIn("s03"), HandIn("9", aliases=["s04@example.edu"])]
    match = match_roster(read, [*people, HandIn("s05@example.org")])
    assert lines(match) == {"007": 2, "s02": 3, "s03": 4, "9": 5}


def test_look_alikes_are_not_merged(roster):
    read = roster("id\nab\nAb\nrene\ncd\n")
    match = match_roster(read, [HandIn(student) for student in ["Ab", "AB", "rené", "cd", "CD"]])
    assert lines(match) == {"Ab": 3, "cd": 5}
    assert match.unmatched == {
        "AB": "fits both line 2 and line 3",
        "rené": "matches no row",
        "CD": "fits line 5, but so does cd",
    }
    assert [row.student for row in match.missing + match.in_doubt] == ["rene", "ab"]


def test_a_name_must_be_unique_on_both_sides(roster):
    read = roster('id,name\na,Student A\nb,Student A\nc,Student C\nd,"\xc9, Student"\n')
    names = {"a": "Student A", "2": "Student A", "3": "Student C", "4": "Student C"}
    people = [HandIn(student, name=name) for student, name in names.items()]
    match = match_roster(read, [*people, HandIn("5", name="Student E\u0301")])
    assert (lines(match), match.by_name, match.missing) == ({"a": 2, "5": 5}, ["5"], [])


@pytest.mark.parametrize("platform", ["moodle", "brightspace"])
def test_a_platforms_number_is_not_a_classmates_id(roster, platform):
    read = roster("id,name\n1,Student A\n2,Student B\n")
    person = HandIn("1", name="Student B", aliases=[f"{platform}:1"])
    assert lines(match_roster(read, [person])) == {"1": 3}


def test_a_canvas_id_is_looked_up_in_its_own_column_only(roster):
    read = roster("Student,ID,SIS User ID,Section\nA,1,2,x\nB,2,3,x\n")
    people = [HandIn(number, aliases=[f"canvas:{number}"]) for number in "23"]
    assert lines(match_roster(read, people)) == {"2": 3}
