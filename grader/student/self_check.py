"""A student's check of their own work."""

from collections.abc import Callable, Sequence

from grader.base.errors import GraderError
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN
from grader.course.course import Course
from grader.course.questions.students import checked
from grader.results import Result
from grader.sandbox.inside.replaceable import REPLACEABLE
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission
from grader.submission.imports import needed_and_idle


def check_submission(
    submission: Submission,
    course: Course,
    ids: Sequence[str],
    assignment: str | None,
    sandbox: Sandbox,
    student: str | None = None,
    repair: bool = True,
    before_search: Callable[[Result], None] = lambda result: None,
) -> Result:
    """With nothing selected, checks the exercises and questions that the submission names.

    Questions have `student`'s numbers, else those of the starter's marker, else the common ones.
    If there are slips to search for, `before_search` is first given the result so far.
    """
    needed, _ = needed_and_idle([source.text for source in submission.sources])
    sandbox.warm_up([name for name in needed if name.partition(".")[0] not in REPLACEABLE])
    # This loads numpy, while the launcher loads its own libraries.
    from grader.grading.slips import add_slips, may_have_slips
    from grader.grading.submission import verdicts

    chosen = choose(submission, course, ids, assignment)
    numbers = "" if student is None else checked(student)
    ready = course.ready(chosen)
    result = verdicts(submission, ready, sandbox, numbers=numbers)
    if chosen.manual:
        from grader.grading.manual import reminders

        result.notes += reminders(submission, chosen.manual)
    if repair and may_have_slips(result, ready):
        before_search(result)
        add_slips(result, submission, ready, sandbox)
    return result


def choose(
    submission: Submission, course: Course, ids: Sequence[str], assignment: str | None
) -> Assignment:
    """What a check covers, found without running the submission."""
    selected = ids or assignment is not None
    return course.select(ids, assignment) if selected else _defined(submission, course)


def _defined(submission: Submission, course: Course) -> Assignment:
    from grader.grading.answers.search import Answers
    from grader.submission.program import Program

    program = Program(submission)
    ids = program.defined(course.ids) or program.nearly_defined(course.ids)
    answers = Answers(submission, course.ids)
    ids += filter(course.is_question, [*answers.named(answered=False), *answers.misspelt()])
    ids += _imported(submission, course)
    named = {name for steps in program.steps.values() for s in steps for name in s.names.now.binds}
    ids += [id for id in course.ids if id in named and id not in ids and course.is_variable(id)]
    if tables := {name.rpartition("/")[2] for name in submission.data or submission.unused}:
        asked = filter(course.is_predictions, course.rubrics if course.root != BUILT_IN else ())
        ids += [id for id in asked if course.predictions_key(id).spec.file in tables]
    if not ids:
        reason = submission.refusal or "It defines none of the course's exercises."
        raise GraderError(f"Nothing to check. {reason} `grader list` shows the exercises' names.")
    return Assignment("", "", dict.fromkeys(ids))


def _imported(submission: Submission, course: Course) -> list[str]:
    """The exercises of the imported assignment that this is work on. All may have a q1."""
    from grader.grading.imported.hand_in import likeness

    keys = course.imported_suites()
    best = max(keys, key=lambda key: likeness(submission, key), default=None)
    return list(best.exercises) if best and likeness(submission, best) else []
