"""Each hand-in as a task, with what the roster, the deadline and people's marks add to it."""

from grader.batch.deadlines import Deadline
from grader.batch.folder import Overrides, Run
from grader.batch.work import Task
from grader.intake import HandIn
from grader.lms import Roster, RosterRow, match_roster
from grader.results import Adjustment


def enrol(
    hand_ins: list[HandIn],
    roster: Roster | None,
    deadline: Deadline | None,
    overrides: Overrides,
    run: Run,
) -> list[Task]:
    """Also lists in `run` who handed in nothing, and what matched nobody."""
    rows: dict[str, RosterRow] = {}
    run.absent, run.unmatched = [], []
    if roster:
        match = match_roster(roster, hand_ins)
        rows = match.rows
        run.absent = [row.label for row in match.missing]
        run.unmatched = [f"{student}: {why}" for student, why in match.unmatched.items()]
    tasks = [_task(hand_in, rows.get(hand_in.student), deadline, overrides) for hand_in in hand_ins]
    if deadline:
        known = {name for hand_in in hand_ins for name in (hand_in.student, *hand_in.aliases)}
        unused = deadline.unused_extensions(known)
        run.unmatched += [f"{name}: has an extension, and no hand-in" for name in unused]
    return tasks


def _task(
    hand_in: HandIn, row: RosterRow | None, deadline: Deadline | None, overrides: Overrides
) -> Task:
    task = Task(hand_in, overrides.students.get(hand_in.student, {}))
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
        hand_in.flags = [*hand_in.flags, "The platform marks this hand-in as late."]
    return task
