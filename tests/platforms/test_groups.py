"""A group's hand-in counts for its members on every platform, and for nobody else."""

import random

import pytest

from grader.batch.enrolment import enrol
from grader.platforms.download import find_hand_ins, read_found
from grader.platforms.matching import match_roster
from grader.platforms.roster import read_roster
from tests.platforms.downloads import write_zip
from tests.running import write

ROSTER = """\
username,id,name,group
s01,11,Student 01,Team A
s02,12,Student 02,Team B
s03,13,Student 03,Team A
s04,14,Student 04,Team B
"""
WORKSHEET = "Identifier,Full name,Status,Group,Grade,Maximum Grade\n"


@pytest.fixture
def work(tmp_path):
    def work(files, roster=ROSTER, teams=False):
        """The text that each row's student is graded on, by their name."""
        found = find_hand_ins(write_zip(tmp_path / "all.zip", files), tmp_path / "scratch")
        rows = read_roster(write(tmp_path / "roster.csv", roster))
        hand_ins = [task.hand_in for task in enrol(found, rows, teams, None).tasks]
        assert len({hand_in.student for hand_in in hand_ins}) == len(hand_ins)
        texts = {h.student: read_found(h).sources[0].text for h in hand_ins}
        matched = match_roster(rows, hand_ins).rows  # As `export` does it.
        return {row.name or row.student: texts[student] for student, row in matched.items()}

    return work


@pytest.mark.parametrize(
    "a, b",
    [
        ("Team A/hw.py", "team_b.py"),
        ("teama_11_901_hw.py", "teamb_LATE_14_902_hw.py"),
        ("Team A_12_assignsubmission_file/hw.py", "Team B_13_assignsubmission_file/hw.py"),
        (
            "HW_Team A_attempt_2026-03-04-12-27-00_a.py",
            "HW_Team B_attempt_2026-03-04-12-27-00_a.py",
        ),
        (
            "12-7 - Team A - Student 01 - Mar 4, 2026 1227 PM/hw.py",
            "13-7 - Team B - Student 02 - Mar 4, 2026 1227 PM/hw.py",
        ),
    ],
    ids=["plain", "canvas", "moodle", "blackboard", "brightspace"],
)
def test_a_hand_in_named_after_a_group(work, a, b):
    assert work({a: "A", b: "B"}) == {f"Student 0{n}": team for n, team in enumerate("ABAB", 1)}


def test_a_members_hand_in_is_shared_only_if_the_groups_are_teams(work):
    files = {"s01.py": "1", "s02.py": "2", "s04.py": "4"}
    own = {"Student 01": "1", "Student 02": "2", "Student 04": "4"}
    assert work(files) == own
    assert work(files, teams=True) == own | {"Student 03": "1"}


def test_nobody_is_given_one_of_two_hand_ins_by_chance(work):
    assert work({"Team A.py": "1", "team-a.py": "2"}) == {}
    roster = "id,group\na,1\nb,1\nc,1\n"
    assert work({"a.py": "a", "b.py": "b"}, roster, teams=True) == {"a": "a", "b": "b"}


def test_a_members_own_hand_in_comes_before_the_groups(work):
    assert work({"Team A.py": "A", "s03.py": "3"}) == {"Student 01": "A", "Student 03": "3"}


def test_moodles_older_copies_and_default_group(work):
    rows = "Participant 1,Ann Lee,-,Team A,,10\nParticipant 2,Bo Li,-,Default group,,10\n"
    files = {
        "Team A-Ann Lee_1_assignsubmission_file_/a.py": "A",
        "Default group_assignsubmission_file/a.py": "none",
    }
    assert work(files, WORKSHEET + rows) == {"Ann Lee": "A", "Bo Li": "none"}


@pytest.mark.parametrize("seed", range(40))
def test_a_moodle_teams_number_is_never_taken_for_a_students(work, seed):
    """Groups' ids collide with participants' numbers, and some groups have since been renamed."""
    rng = random.Random(seed)
    teams = {n: rng.choice("ABC") for n in range(1, 7)}
    renamed, is_blind = rng.choice("ABC-"), rng.random() < 0.3
    sheet = WORKSHEET.replace("Full name,", "" if is_blind else "Full name,")
    for n, team in teams.items():
        name, group = "" if is_blind else f"Student {n},", "New" if team == renamed else team
        sheet += f"Participant {n},{name}-,Team {group},,10\n"
    ids = dict(zip("ABC", rng.sample(range(1, 7), 3)))
    files = {f"Team {team}_{id}_assignsubmission_file/a.py": team for team, id in ids.items()}
    got = {int(name[-1]): team for name, team in work(files, sheet).items()}
    assert got == {n: team for n, team in teams.items() if team != renamed}
