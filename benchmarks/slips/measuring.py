"""Grading one wrong solution with and without the search, and grading its repair afresh."""

import os
import statistics
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from grader.course.ready import ReadyAssignment
from grader.grading.slips import add_slips
from grader.grading.submission import verdicts
from grader.repair.patch import applied
from grader.results import ExerciseResult, Source
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission


class Measured(NamedTuple):
    wrong: list[ExerciseResult]
    seconds: list[float]  # Of CPU time, for the search of each.
    holds: bool  # Every repair passed when it was applied and graded afresh.


def cpu_seconds(pid: int | None = None) -> float:
    """The CPU time of a process and all its descendants, living or reaped. Needs Linux."""
    folder = Path(f"/proc/{pid or os.getpid()}")
    try:
        ticks = (folder / "stat").read_text().rpartition(")")[2].split()[11:15]
        children = [c for task in folder.glob("task/*/children") for c in task.read_text().split()]
    except OSError:
        return 0
    own = sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")
    return own + sum(cpu_seconds(int(child)) for child in children)


def measure(text: str, assignment: ReadyAssignment, sandbox: Sandbox) -> Measured:
    """Grades a script, searches each wrong exercise, and tries what the search found."""
    submission = Submission("student", sources=[Source("work.py", text)])
    result = verdicts(submission, assignment, sandbox)
    wrong = [exercise for exercise in result.exercises if exercise.status != "passed"]
    seconds, holds = [], True
    for exercise in wrong:
        start = cpu_seconds()
        add_slips(result, submission, assignment, sandbox, assignment.code.keys() - {exercise.id})
        seconds.append(cpu_seconds() - start)
        if exercise.repair:
            mended = Submission(
                "student", sources=[applied(submission.sources[0], exercise.repair.edits)]
            )
            again = verdicts(mended, assignment, sandbox).exercises
            holds &= any(e.id == exercise.id and e.status == "passed" for e in again)
    return Measured(wrong, seconds, holds)


def timing(measured: Sequence[Measured]) -> str:
    """A line on the cost of the searches, and on whether the repairs held."""
    seconds = [one for item in measured for one in item.seconds]
    return (
        f"CPU seconds for a wrong exercise: median {statistics.median(seconds):.2f}, "
        f"mean {statistics.mean(seconds):.2f}, most {max(seconds):.1f}. "
        f"Repairs that failed when graded afresh: {sum(not item.holds for item in measured)}."
    )
