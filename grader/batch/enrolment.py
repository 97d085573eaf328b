"""Each hand-in as a task, with what the roster, the deadline and people's marks add to it."""

from msgspec.structs import replace

from grader.base.tables import heading_key
from grader.batch.deadlines import MARKED_LATE, Deadline
from grader.batch.work import Task
from grader.platforms.matching import RosterMatch, match_roster
from grader.platforms.roster import Roster, RosterRow
from grader.results import Adjustment
from grader.results.folder import Run
from grader.results.mark_book import Overrides
from grader.submission.hand_in import HandIn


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
        if members := _group_members(hand_ins, match):
            hand_ins = sorted(hand_ins + members, key=lambda hand_in: hand_in.student)
            match = match_roster(roster, hand_ins)
        rows = match.rows
        run.absent = [row.label for row in match.missing]
        run.unmatched = [f"{student}: {why}" for student, why in match.unmatched.items()]
    tasks = [_task(hand_in, rows.get(hand_in.student), deadline, overrides) for hand_in in hand_ins]
    if deadline:
        known = {name for hand_in in hand_ins for name in (hand_in.student, *hand_in.aliases)}
        unused = deadline.unused_extensions(known)
        run.unmatched += [f"{name}: has an extension, and no hand-in" for name in unused]
    graded = {hand_in.student for hand_in in hand_ins}
    lost = [id for id, marks in overrides.students.items() if marks and id not in graded]
    run.unmatched += [f"{id}: has an override, and no hand-in" for id in lost]
    return tasks


def _group_members(hand_ins: list[HandIn], match: RosterMatch) -> list[HandIn]:
    """A hand-in for each other member of a Canvas group, whose files carry one member's id.

    The files must also carry the group's name, since a roster's groups may be tutorials.
    """
    taken = {hand_in.student for hand_in in hand_ins}
    members = []
    for hand_in in hand_ins:
        row = match.rows.get(hand_in.student)
        if hand_in.platform != "canvas" or not row or not row.group:
            continue
        if heading_key(row.group) != heading_key(hand_in.name):
            continue
        rest = [m for m in match.missing if m.group == row.group and m.student not in taken]
        taken.update(member.student for member in rest)
        if rest:
            shared = f"One of {len(rest) + 1} students who share the hand-in of {row.group}."
            hand_in.flags = [*hand_in.flags, shared]
        for member in rest:
            aliases = [member.platform_id] if member.platform_id else []
            members.append(
                replace(hand_in, student=member.student, name="", aliases=aliases, is_teammate=True)
            )
    return members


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
        hand_in.flags = [*hand_in.flags, MARKED_LATE]
    return task
