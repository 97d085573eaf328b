import pytest

from grader.base.errors import GraderError
from grader.batch.deadlines import Deadline
from grader.course.schema import LateSpec
from grader.platforms.people import RosterRow
from grader.platforms.roster import read_roster
from grader.submission.hand_in import HandIn
from tests.platforms import downloads as platforms
from tests.running import grade, grader, results_in, write
from tests.small_course import RIGHT, make_course


def lateness(submitted, row=None, platform="plain", late=False, **settings):
    usual = {"due": "2026-03-28 23:59", "timezone": "Europe/Berlin", "percent_per_day": 10}
    hand_in = HandIn("s01", submitted_at=submitted, platform=platform, late=late)
    return Deadline(LateSpec(**usual | settings)).lateness(hand_in, row)


@pytest.mark.parametrize(
    ("submitted", "settings", "percent"),
    [
        ("2026-03-28T23:59:59", {}, 0),
        ("2026-03-29T00:00:00", {}, 10),
        ("2026-03-28T22:59:30Z", {}, 0),
        ("2026-03-28T15:00:00-08:00", {}, 10),
        ("2026-03-30T00:59:00", {}, 10),  # The clocks went forward, so this is 24 hours.
        ("2026-03-30T01:00:00", {}, 20),
        ("2026-03-28T18:00:00", {"due": "2026-03-28"}, 0),
        ("2026-03-28T17:30:00", {"due": "28 March 2026 5pm"}, 10),
        ("2026-03-29T00:14:00", {"grace_minutes": 15}, 0),
        ("2027-01-01T00:00:00", {}, 100),
        ("2027-01-01T00:00:00", {"most_percent": 30}, 30),
        ("2026-03-30T23:59:00", {"extensions": {"S01": 2}}, 0),
        ("2026-03-31T00:00:00", {"extensions": {"s01": "2 days"}}, 10),
        ("2026-03-29T01:30:00", {"extensions": {"s01": "1 hour"}}, 10),
        ("2026-04-02T12:00:00", {"extensions": {"s01": "2026-04-02"}}, 0),
    ],
)
def test_penalty(submitted, settings, percent):
    assert lateness(submitted, **settings).percent == percent


def test_the_roster_can_give_the_time_and_the_extension():
    row = RosterRow(2, "s01", submitted_at="Wednesday, 1 April 2026, 12:27 PM")
    assert lateness("", row).percent == 40
    row.extension = "1,5"
    assert lateness("", row).percent == 30


@pytest.mark.parametrize(
    "time",
    [
        "Mittwoch, 1. April 2026, 12:27",
        "mercredi 1 avril 2026, 12:27",
        "miércoles, 1 de abril de 2026, 12:27",
        "quarta-feira, 1 abr. 2026, 12:27",
        "mercoledì, 1 aprile 2026, 12:27",
        "Wednesday, April 1, 2026, 12:27 PM",
    ],
)
def test_a_worksheet_in_another_language_gives_the_time(tmp_path, time):
    text = f'ID,Name,Zeit (Abgabe),Zeit (Bewertung)\nTeilnehmer/in7,Student 07,"{time}",-\n'
    row = read_roster(write(tmp_path / "worksheet.csv", text)).rows[0]
    assert lateness("", row).percent == 40


def percents(tmp_path, text, **settings):
    rows = read_roster(write(tmp_path / "roster.csv", text)).rows
    return [lateness("", row, **settings).percent for row in rows]


@pytest.mark.parametrize(
    "first, second",
    [
        ("01/04/2026 10:00", "29/03/2026 10:00"),
        ("4/1/26 10:00 AM", "3/29/26 10:00 AM"),
        ("01.04.2026 10:00", "2026-03-29 10:00"),
        ("46113.4167", "46110.4167"),
    ],
)
def test_a_column_settles_its_dates(tmp_path, first, second):
    assert percents(tmp_path, f"id,submitted at\na,{first}\nb,{second}\n") == [40, 10]


def test_another_column_may_settle_them_unless_it_disagrees(tmp_path):
    assert percents(tmp_path, "id,submitted at,due\na,01/04/2026,30/03/2026\n") == [20]
    for rest in ["", "b,29/03/2026\nc,03/29/2026\n"]:
        with pytest.raises(GraderError, match='line 2, "01/04/2026", is ambiguous'):
            percents(tmp_path, f"id,submitted at\na,01/04/2026\n{rest}")


def test_moodles_own_due_dates_and_extensions_in_any_language(tmp_path):
    header = "ID,Naam,Status,Vanaf,Uiterste datum,Afsluitdatum,Cijfer,Max,T (inzending),T (cijfer)"
    rows = [
        ("Ingestuurd - 3 dagen 12 uur te laat", "28 maart 2026"),
        ("Ingestuurd", "31 maart 2026"),
        ("Ingestuurd - Extra tijd gegeven tot: maandag, 30 maart 2026, 23:59 - Cijfer", "-"),
        ("Ingestuurd - Extra tijd gegeven tot: donderdag, 2 april 2026, 23:59", "31 maart 2026"),
    ]
    text = header + "".join(
        f'\nDeelnemer {n},S,"{status}",,{due},,,10,"woensdag, 1 april 2026, 12:27",-'
        for n, (status, due) in enumerate(rows)
    )
    assert percents(tmp_path, text) == [40, 10, 20, 0]
    assert percents(tmp_path, text, extensions={"0": 2, "1": 2}) == [20, 10, 20, 0]


def test_a_month_in_an_unknown_language_is_not_guessed():
    with pytest.raises(GraderError, match="roster line 2.*not a date"):
        lateness("", RosterRow(2, "s01", submitted_at="keskiviikko, 4. marraskuuta 2026, 12:27"))


def test_an_unknown_time_is_flagged_unless_canvas_says_that_it_was_on_time():
    assert "No submission time" in lateness("").flag
    assert "as late. No submission time" in lateness("", platform="canvas", late=True).flag
    assert lateness("", platform="canvas").flag == ""


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"due": "03/04/2026"}, "ambiguous"),
        ({"due": "Friday"}, "ambiguous"),
        ({"due": "soon"}, "not a date"),
        ({"due": "2026-03-04 12:00 IST"}, "not a date"),
        ({"timezone": "Europe/Berln"}, 'Did you mean "Europe/Berlin"?'),
        ({"extensions": {"s01": "a while"}}, "2 days, 36 hours or"),
        ({"timezone": None}, "needs a time zone"),
    ],
)
def test_a_doubtful_date_is_refused(settings, words):
    with pytest.raises(GraderError, match=words):
        lateness("2026-03-28T12:00:00", **settings)


def test_penalties_in_a_batch(tmp_path):
    late = """\
late:
  due: 2026-03-03 12:00
  timezone: America/Los_Angeles
  percent_per_day: 25
  extensions: {0000002: 2 days}
"""
    course = make_course(tmp_path / "course", late)
    one, two, three = platforms.students(3)
    work = {one: {"a.py": RIGHT}, two: {"a.py": RIGHT}, three: {"a.py": "def negate(x): return -x"}}
    folder = platforms.write_folder(tmp_path / "class", platforms.download("gradescope", work))
    results = grade(folder, tmp_path / "out", "--course", course, "-a", "hw")
    scores = {id: (result["score"], result["automatic_score"]) for id, result in results.items()}
    assert scores == {one.sid: (3, 6), two.sid: (6, None), three.sid: (0, 2)}

    grader("override", tmp_path / "out", three.sid, "double", "--score", "2")
    assert results_in(tmp_path / "out")[three.sid]["score"] == 1
    roster = write(tmp_path / "roster.csv", f"id,extension\n{one.sid},1\n")
    options = ("--course", course, "-a", "hw", "--roster", roster, "--late-penalty", "10")
    assert grade(folder, tmp_path / "out", *options)[one.sid]["score"] == 5.4
