"""Grading the one submission on Gradescope's machine."""

import contextlib
import sys
import threading
from pathlib import Path

from grader.base.errors import CourseFault, GraderError
from grader.base.files import read_stored
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.course.opening import open_course
from grader.gradescope.layout import SETTINGS, Layout, Settings
from grader.gradescope.metadata import Metadata, read_metadata
from grader.gradescope.protection import guarded_sandbox
from grader.gradescope.report import for_gradescope, for_staff
from grader.grading.submission import grade
from grader.results import Adjustment, Note, Result
from grader.results.marks import marked
from grader.submission.hand_in import Submission
from grader.submission.intake import given_entry, read_hand_in

_PATIENT_SHARE = 0.4  # Of the time. After it, a check that hangs is not waited for as long.
_HURRIED_SECONDS = 0.5
_HURRIED_SHARE = 5  # An imported cell may train a model, so its limit is only divided by this.
_HURRIED = "Grading took so long that the later checks had less time than usual."


def main(layout: Layout, seconds: float) -> None:
    """Grades the submission within about `seconds`, and writes Gradescope's results file."""
    try:
        result = _result(layout, seconds)
        layout.write_results(for_gradescope(result))
        sys.stdout.buffer.write(f"{for_staff(result)}\n".encode())
        sys.stdout.flush()
    except (GraderError, CourseFault) as error:
        print(f"Error: {error}", file=sys.stderr)  # It may quote a hidden check. Staff see this.
        layout.write_failure("The grader could not mark this.")


def _result(layout: Layout, seconds: float) -> Result:
    own = layout.source / "course"
    course = open_course(own if own.is_dir() else None, secret=True)
    assignment = course.assignment(read_stored(layout.source / SETTINGS, Settings).assignment)
    metadata = read_metadata(layout.metadata)
    late = metadata.lateness(assignment.late)
    hurry = hurry_after(seconds * _PATIENT_SHARE, course, assignment)
    with guarded_sandbox(layout, course) as sandbox:
        result = grade(_submission(layout, metadata), course.ready(assignment), sandbox)
    if hurry.is_set():
        result.notes.append(Note(_HURRIED))
    result.flags += [late.flag] if late.flag else []
    return marked(result, {}, [Adjustment(late.reason, 0, late.percent)] if late.percent else [])


def _submission(layout: Layout, metadata: Metadata) -> Submission:
    hand_in = metadata.hand_in()
    if layout.submission.is_dir():
        hand_in.entries = [given_entry(layout.submission).named("")]
    return read_hand_in(hand_in)


def hurry_after(seconds: float, course: Course, assignment: Assignment) -> threading.Event:
    """Shortens the time limits after `seconds`, so that endless loops leave time for the rest."""
    keys, hurry = [], threading.Event()
    for id in assignment.points:
        with contextlib.suppress(CourseFault):  # Reported with its result.
            keys.append(course.key(id))

    suites = [key.suite for key in course.imported_keys(assignment)]

    def shorten() -> None:
        for key in keys:
            key.seconds = min(key.seconds, _HURRIED_SECONDS)
        for suite in suites:
            suite.seconds /= _HURRIED_SHARE
        hurry.set()

    timer = threading.Timer(seconds, shorten)
    timer.daemon = True
    timer.start()
    return hurry


if __name__ == "__main__":
    main(Layout(Path(sys.argv[1])), float(sys.argv[2]))
