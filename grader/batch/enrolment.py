"""Who is in the class: each hand-in as a task, with what the roster and the deadline add to it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from grader.base.errors import GraderError, did_you_mean
from grader.batch.deadlines import MARKED_LATE, Deadline
from grader.batch.refresh import is_marked_absentee, nothing_from
from grader.batch.work import Task
from grader.platforms.matching import RosterMatch, match_roster
from grader.platforms.people import RosterRow
from grader.platforms.roster import Roster
from grader.results import Adjustment
from grader.results.folder import Absentee, Folder
from grader.results.mark_book import Overrides, editing, read_marks
from grader.submission.hand_in import HandIn

SHARED = "A group's hand-in: "

_REGROUPED = "regrouped"  # In the marks' history.


@dataclass
class Enrolment:
    tasks: list[Task]  # Sorted by student.
    absent: list[RosterRow]
    unmatched: list[str]  # For the TA.
    rows: dict[str, RosterRow] = field(default_factory=dict)  # By student.

    @property
    def absentees(self) -> list[Absentee]:
        taken = {task.hand_in.student for task in self.tasks}
        rows = (row for row in self.absent if row.student not in taken)
        return [Absentee(row.student, row.label, row.name, _other_ids(row)) for row in rows]


def enrol(
    hand_ins: list[HandIn], roster: Roster | None, teams: bool, deadline: Deadline | None
) -> Enrolment:
    """Matches the hand-ins to the roster, gives each teammate one, and finds who was late."""
    enrolment = Enrolment([], [], [])
    if roster:
        match = match_roster(roster, hand_ins, teams)
        enrolment.absent = match.missing
        enrolment.unmatched = [f"{student}: {why}" for student, why in match.unmatched.items()]
        hand_ins, enrolment.rows = _with_teammates(hand_ins, match)
    sizes = Counter(hand_in.group for hand_in in hand_ins)
    for hand_in in sorted(hand_ins, key=lambda hand_in: hand_in.student):
        if hand_in.group and sizes[hand_in.group] > 1:
            shared = f"{SHARED}{sizes[hand_in.group]} students share that of {hand_in.group}."
            hand_in.flags = [*hand_in.flags, shared]
        enrolment.tasks.append(_task(hand_in, enrolment.rows.get(hand_in.student), deadline))
    if deadline:
        known = {name for hand_in in hand_ins for name in (hand_in.student, *hand_in.aliases)}
        unused = deadline.unused_extensions(known)
        enrolment.unmatched += [f"{name}: has an extension, and no hand-in" for name in unused]
    return enrolment


def _with_teammates(
    hand_ins: list[HandIn], match: RosterMatch
) -> tuple[list[HandIn], dict[str, RosterRow]]:
    """A hand-in for every student who has one or shares one, and their rows by student."""
    people: list[tuple[HandIn, RosterRow | None]] = []
    mates: list[tuple[HandIn, RosterRow | None]] = []
    for hand_in in hand_ins:
        own, others = match.rows.get(hand_in.student), match.teams.get(hand_in.student, [])
        if others:
            hand_in.group = hand_in.group or others[0].group
        if own or not others:
            people.append((hand_in, own))
        for row in others:
            mate = replace(hand_in, student=row.student, name="", aliases=_other_ids(row))
            mate.former_id = "" if own else hand_in.student
            mate.upload = hand_in.upload if not own and row is others[0] else ""
            mates.append((mate, row))
    taken = {mate.student for mate, _ in mates}
    for hand_in, _ in people:
        if hand_in.student in taken:  # Such as a team's number, which is also a student's.
            hand_in.aliases = [*hand_in.aliases, hand_in.student]
            hand_in.student = f"{hand_in.student} ({hand_in.name or hand_in.platform})"
    people += mates
    return [hand_in for hand_in, _ in people], {h.student: row for h, row in people if row}


def _other_ids(row: RosterRow) -> list[str]:
    return [id for id in [row.platform_id, *row.ids] if id and id != row.student]


def _task(hand_in: HandIn, row: RosterRow | None, deadline: Deadline | None) -> Task:
    task = Task(hand_in)
    if row:
        hand_in.name = row.name or hand_in.name
        others = [id for id in row.ids if id != hand_in.student]
        hand_in.aliases = list(dict.fromkeys(hand_in.aliases + others))
    lateness = deadline.lateness(hand_in, row) if deadline else None
    if lateness and lateness.percent:
        task.penalties = [Adjustment(lateness.reason, 0, lateness.percent)]
    elif lateness and lateness.flag:
        hand_in.flags = [*hand_in.flags, lateness.flag]
    elif hand_in.late and not deadline:
        hand_in.flags = [*hand_in.flags, MARKED_LATE]
    return task


def chosen(enrolment: Enrolment, names: Sequence[str], graded: Sequence[str]) -> list[Task]:
    """The tasks of these students or groups. One already `graded` keeps the id that they had."""
    tasks: dict[str, Task] = {}
    for name in names:
        ways = (lambda h: [h.student], lambda h: h.aliases, lambda h: [h.group])
        found = ([task for task in enrolment.tasks if name in way(task.hand_in)] for way in ways)
        if not (fitting := next(filter(None, found), [])):
            fix = did_you_mean(name, (task.hand_in.student for task in enrolment.tasks))
            raise GraderError(f'--only: there is no hand-in of "{name}".{fix}')
        tasks |= {task.hand_in.student: task for task in fitting}
    for task in tasks.values():
        hand_in, row = task.hand_in, enrolment.rows.get(task.hand_in.student)
        if row and hand_in.student not in graded and row.student in graded:  # Sent by email, say.
            hand_in.student, hand_in.aliases = row.student, _other_ids(row)
    return list(tasks.values())


def with_marks(tasks: list[Task], absentees: list[Absentee], book: Overrides) -> list[Task]:
    """The tasks with people's marks, and one more for each marked student with no hand-in."""
    marked = [Task(nothing_from(one)) for one in absentees if is_marked_absentee(one, book)]
    for task in tasks + marked:
        task.overrides = book.students.get(task.hand_in.student, {})
    return sorted(tasks + marked, key=lambda task: task.hand_in.student)


def move_marks(folder: Folder, tasks: list[Task]) -> None:
    """Gives students the marks that their hand-in got under another id, such as their team's.

    Left where they are, a team's marks could fall to a student who has the team's number.
    """
    heirs: dict[str, list[str]] = {}
    for hand_in in (task.hand_in for task in tasks if task.hand_in.former_id):
        heirs.setdefault(hand_in.former_id, []).append(hand_in.student)
    marked, current = read_marks(folder.path).students, {task.hand_in.student for task in tasks}

    def is_a_students(id: str) -> bool:
        result = folder.result(id)
        return id in current and (result is None or bool(result.group))

    former = [id for id in heirs if marked.get(id) and not is_a_students(id)]
    if not former:
        return
    with editing(folder.path) as edit:
        edit.note = _REGROUPED
        last = {(getattr(c, "student", ""), c.exercise): c.note for c in edit.book.history}
        moving = [
            (id, exercise, mark)
            for id in former
            for exercise, mark in edit.book.students[id].items()
            if last.get((id, exercise)) != _REGROUPED  # Or an interrupted run has just put it here.
        ]
        for id, exercise, _ in moving:
            edit.put_mark(id, exercise, None)
        for id, exercise, mark in moving:
            for student in heirs[id]:
                edit.put_mark(student, exercise, edit.book.mark(student, exercise) or mark)
