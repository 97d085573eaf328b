import io
import re
import zipfile

import openpyxl
import pytest
from click.testing import CliRunner

from grader.base.errors import GraderError
from grader.base.names import file_stem
from grader.cli.export import export
from grader.platforms.download import find_hand_ins, read_found
from grader.results import ExerciseResult, Result, to_json
from tests.platforms import downloads as platforms
from tests.platforms.downloads import (
    GRADEBOOKS,
    Student,
    gradebook,
    gradebook_rows,
    marks_in,
    table_text,
)

PEOPLE = [*platforms.students(3), Student(4, "Étudiant", "04")]
every_platform = pytest.mark.parametrize("platform", GRADEBOOKS)


class Desk:
    """A TA's folder, with results in it."""

    def __init__(self, path):
        self.path = path
        (path / "run.json").write_text('{"format": 1, "finished": true}')

    def add(self, student, score, exercises=(), **fields):
        result = Result(
            student=student, score=score, max_score=10, exercises=[*exercises], **fields
        )
        stem = file_stem(student)
        files = {f"results/{stem}.json": to_json(result), f"reports/{stem}.html": f"<p>{score}"}
        platforms.write_folder(self.path, files)

    def grade(self, platform, scores):
        work = {person: {"hw1.py": str(score)} for person, score in zip(PEOPLE, scores)}
        path = platforms.write_zip(self.path / "all.zip", platforms.download(platform, work))
        for read in map(read_found, find_hand_ins(path, self.path / "scratch")):
            self.add(
                read.student, float(read.sources[0].text), name=read.name, aliases=read.aliases
            )

    def export(self, platform, content, *options):
        source, out = self.path / "in.csv", self.path / "out.csv"
        source.write_bytes(platforms.as_bytes(content))
        arguments = [self.path, "--to", platform, "--gradebook", source, "-o", out, *options]
        self.said = CliRunner().invoke(export, map(str, arguments), catch_exceptions=False).output
        return out.read_bytes()


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@every_platform
def test_from_download_to_gradebook(desk, platform):
    desk.grade(platform, [7.5, 0, 10])
    desk.add("stranger", 1)
    before = {"Student 02": "3", "Student 03": "EX", "Étudiant 04": "02.0"}
    filled = desk.export(platform, gradebook(platform, PEOPLE, before))
    assert filled == gradebook(platform, PEOPLE, before | {"Student 01": "7.5", "Student 02": "0"})
    for said in ["Wrote 2 marks", "3 is now 0", "excused (1)", "stranger: matches no", "Étudiant"]:
        assert said in desk.said
    assert "maximum" not in desk.said


@every_platform
@pytest.mark.parametrize(
    "encoding, separator, mark, line_end, above",
    [
        ("cp1252", ";", ",", "\r\n", ""),
        ("utf-16", "\t", ".", "\r\n", ""),
        ("utf-16-be", "\t", ",", "\n", "Marks, spring\n\n"),
        ("utf-8-sig", ";", ".", "\n", "sep=;\n"),
        ("utf-8", ",", ",", "\r", ""),
    ],
)
def test_only_the_marks_change(desk, platform, encoding, separator, mark, line_end, above):
    def saved(marks):
        header, *rows = gradebook_rows(platform, PEOPLE, marks)
        rows = [[re.sub(r"^(\d+)\.", rf"\1{mark}", cell) for cell in row] for row in rows]
        rows[-1][4 if platform == "canvas" else -2] += ' two\r\nlines, "quoted"'
        rows = [[heading.upper() for heading in header], *rows[:-1], [], rows[-1]]
        return (above + table_text(rows, separator, line_end)).encode(encoding)

    desk.grade(platform, [7.25, 10, 0, 1])
    marks = dict(zip((person.name for person in PEOPLE), ["7.25", "10", "0", "1"]))
    assert desk.export(platform, saved({})) == saved(marks)
    assert "maximum" not in desk.said


@every_platform
def test_another_maximum(desk, platform):
    desk.add("s01", 7.5)
    book = gradebook(platform, PEOPLE, maximum=100)
    assert marks_in(desk.export(platform, book), platform)["Student 01"] == "7.5"
    assert "maximum is 100, but the results are out of 10" in desk.said and "--scale" in desk.said
    assert marks_in(desk.export(platform, book, "--scale"), platform)["Student 01"] == "75"


def test_a_score_that_is_not_final_is_not_written(desk):
    desk.add("s01", 0, [ExerciseResult("entropy", "grader_error", 0, 10)])
    desk.add("s02", 8, [ExerciseResult("entropy", "grader_error", 8, 10, automatic_score=0)])
    desk.add("s03", 0, [ExerciseResult("essay", "missing", 0, 10, kind="manual")])
    marks = marks_in(desk.export("canvas", gradebook("canvas", PEOPLE)), "canvas")
    assert list(marks.values()) == ["", "8", "", ""]
    assert "entropy has a grader_error" in desk.said and "essay is not marked yet" in desk.said


SEVERAL = "Student,ID,Section,HW 10 (5),HW 1: Trees (6),Trees (7)\nA,1,x"


@pytest.mark.parametrize(
    "options, title, cells",
    [
        (["--column", "hw 1"], "", ",,9"),
        (["--column", "5"], "", ",9"),
        (["--column", "trees"], "", ",,,9"),
        ([], "HW 10", ",9"),
    ],
)
def test_choosing_the_column(desk, options, title, cells):
    desk.add("1", 9, title=title)
    assert desk.export("canvas", SEVERAL, *options).decode() == SEVERAL + cells


@pytest.mark.parametrize(
    "platform, content, options, cause",
    [
        ("canvas", SEVERAL, [], r"Choose one with --column:\n  HW 10 \(5\)"),
        ("canvas", SEVERAL, ["--column", "HW"], "Several columns fit"),
        ("canvas", SEVERAL, ["--column", "ID"], "No column fits"),
        ("canvas", SEVERAL, ["--column", "5", "--scale"], "needs a maximum"),
        ("canvas", SEVERAL, ["--column", "5", "--feedback-zip", "x.zip"], "uploaded no file"),
        ("blackboard", SEVERAL, ["--feedback-zip", "x.zip"], "only for Canvas and Moodle"),
        ("moodle", SEVERAL, [], "Use --to canvas"),
        ("canvas", "Student,ID,Section\nA,1,x", [], "no column for marks"),
        ("canvas", "Student,ID,Section,HW (5)\nA,2,x,", [], "No result matches"),
        ("moodle", "Identifier,Grade,Scale\nParticipant 1,,Good", [], "on a scale"),
    ],
)
def test_wrong_calls_write_nothing(desk, platform, content, options, cause):
    desk.add("1", 9)
    with pytest.raises(GraderError, match=cause):
        desk.export(platform, content, *options)
    assert not (desk.path / "out.csv").exists()


def test_stray_bytes_and_a_footer_are_kept(desk):
    desk.grade("moodle", [7, 7, 7, 7])
    marks = {person.name: "7" for person in PEOPLE}
    filled = desk.export("moodle", gradebook("moodle", PEOPLE) + b"R\xe9sum\xe9,,\r\n")
    assert filled == gradebook("moodle", PEOPLE, marks) + b"R\xe9sum\xe9,,\r\n"
    assert "no result" not in desk.said


def test_a_folder_without_results(desk):
    with pytest.raises(GraderError, match="has no results"):
        desk.export("canvas", SEVERAL)


@pytest.mark.parametrize(
    "book",
    [
        "Tunniste,Koko nimi,Tila,Arvosana,Enintään,Muutettu (palautus),Muutettu (arviointi)\n"
        'Osallistuja881,Student 01,-,{},"10,00",-,-\n',
        "First name;Last name;ID number;Assignment: HW (Real);Course total (Real)\n"
        "Student;01;;{};2,00\n",
    ],
    ids=["translated worksheet", "course gradebook"],
)
def test_other_moodle_files(desk, book):
    desk.grade("moodle", [7])
    assert desk.export("moodle", book.format("")).decode() == book.format("7")


def test_moodles_feedback_zip(desk):
    desk.add("s01", 7)
    desk.add("s02", 8)
    people = [PEOPLE[0], Student(2, "../Étudiant", "0_2")]
    desk.export("moodle", gradebook("moodle", people), "--feedback-zip", desk.path / "f.zip")
    with zipfile.ZipFile(desk.path / "f.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == {
            "Student 01_881_assignsubmission_file_/feedback.html": b"<p>7",
            "Étudiant 0 2_882_assignsubmission_file_/feedback.html": b"<p>8",
        }


def test_marks_are_not_taken_from_an_interrupted_run(desk):
    desk.grade("canvas", [1])
    (desk.path / "run.json").write_text('{"format": 1, "finished": false}')
    with pytest.raises(GraderError, match="was interrupted"):
        desk.export("canvas", gradebook("canvas", PEOPLE))
    assert not (desk.path / "out.csv").exists()


def test_the_overrides_are_never_written_over(desk):
    desk.grade("canvas", [1])
    with pytest.raises(GraderError, match="grader's own files"):
        desk.export("canvas", gradebook("canvas", PEOPLE), "-o", desk.path / "overrides.json")


def test_brightspace_numbers_need_names_to_confirm_them(desk):
    desk.add("11", 7, name="Ann O'Neil-Li", aliases=["brightspace:11"])
    header = "OrgDefinedId,Name,HW Points Grade,End-of-Line Indicator\n"
    with pytest.raises(GraderError, match="may be someone else's"):
        desk.export("brightspace", header + "#11,,,#\n")
    assert b",7,#" in desk.export("brightspace", header + "#11,Ann O\u2019Neil\u2013Li,,#\n")
    assert "may be someone else's" not in desk.said


BLACKBOARD = "Username,HW 1 [Total Pts: 10 {}] |1,Quiz [Total Pts: 10 Score] |2\ns01,,7"


@pytest.mark.parametrize(
    "platform, content, cause",
    [
        ("blackboard", BLACKBOARD.format("Percentage"), "primary display to Score"),
        ("blackboard", BLACKBOARD.format("Text").replace("HW 1", "Other"), "Several columns"),
        (
            "brightspace",
            "OrgDefinedId,HW 1 Scheme Symbol,Q Points Grade\n#s01,,",
            "not show points",
        ),
        ("canvas", "Student,ID,SIS Login ID,HW 2 (5)\nA,1,s01,", "its number is another"),
        ("canvas", "Student,ID,SIS Login ID,Quiz (5)\nA,1,s01,3", "already has other marks"),
        ("canvas", 'Student,ID,SIS Login ID,HW 1 (5)\nA,1,s01,"7,125"', "is a decimal mark"),
    ],
)
def test_a_column_in_doubt_is_refused(desk, platform, content, cause):
    desk.add("s01", 9, title="HW 1")
    with pytest.raises(GraderError, match=cause):
        desk.export(platform, content)


def test_an_only_column_that_awaits_marks_needs_no_title(desk):
    desk.add("s01", 9, title="Trees")
    book = "Username,HW [Total Pts: 10 Score] |1\ns01,Needs Grading"
    assert desk.export("blackboard", book).endswith(b"s01,9")


def test_every_cell_that_is_replaced_or_kept_is_listed(desk):
    desk.grade("canvas", [1, 2, 3, 4])
    before = dict(zip((person.name for person in PEOPLE), ["incomplete", "N/A", "3.0", "B+"]))
    marks = marks_in(desk.export("canvas", gradebook("canvas", PEOPLE, before)), "canvas")
    assert list(marks.values()) == ["1", "N/A", "3.0", "4"]
    for said in ["replaced (2)", "incomplete is now 1", "B+ is now 4", "(02, Student): N/A"]:
        assert said in desk.said


def test_a_locked_grade_and_three_decimal_places_in_german(desk):
    desk.grade("moodle", [7.5, 8])
    book = (
        "ID,Name,Status,Bewertung,Bestwertung,Änderbar,Zeit (Abgabe),Zeit (Bewertung)\n"
        'Teilnehmer/in881,Student 01,-,{},"10,000",Ja,-,-\n'
        'Teilnehmer/in882,Student 02,-,,"10,000",Nein,-,-\n'
    )
    assert desk.export("moodle", book.format(""), "--scale").decode() == book.format('"7,5"')
    assert "locked on the platform (1):\n  882" in desk.said


def test_a_workbook_keeps_its_other_cells_and_sheets(desk):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Marks")
    rows = [["Spring\n2026"], [], *gradebook_rows("blackboard", PEOPLE[:2])]
    for row in rows:
        sheet.append(row)
    book.save(saved := io.BytesIO())
    desk.add("s02", 7.5)
    assert desk.export("blackboard", saved.getvalue()).endswith(b"s02,0000002,81.50,7.5\r\n")
    desk.export("blackboard", saved.getvalue(), "-o", desk.path / "up.xlsx")
    filled = openpyxl.load_workbook(desk.path / "up.xlsx")
    assert filled.sheetnames == ["Sheet", "Marks"]
    assert list(filled["Marks"].values)[4] == (*rows[4][:5], 7.5)


def test_canvas_finds_each_report_by_its_name(desk):
    """It takes the first two parts that are all digits for the user and the attachment."""
    desk.add("4101", 7, upload="report_4101_9001", group="A")
    desk.add("4102", 7, group="A")
    desk.add("4103", 0)
    desk.export("canvas", gradebook("canvas", PEOPLE), "--feedback-zip", desk.path / "f.zip")
    with zipfile.ZipFile(desk.path / "f.zip") as archive:
        [name] = archive.namelist()
        assert [part for part in name.split("_") if part.isdigit()] == ["4101", "9001"]
        assert archive.read(name).endswith(b"<p>7")
    assert "Not in the zip (1):\n  4103" in desk.said
