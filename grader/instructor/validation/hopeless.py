"""Whether work with no method, or the wrong one, would earn a rubric's partial credit."""

import inspect
import textwrap
from collections.abc import Iterator

from grader.course.access import open_sandbox
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.grading.slips import add_slips
from grader.grading.submission import verdicts
from grader.instructor.validation.workers import begin
from grader.judge.key import Key
from grader.repair import lines
from grader.results import Source
from grader.sandbox.inside.candidates import IMPORTS
from grader.submission.hand_in import Submission
from grader.values.display import exact

_SECONDS = 120


def hopeless_faults(course: Course, key: Key) -> Iterator[str]:
    """Grades each of `hopeless_work` as a hand-in, if any assignment gives credit for slips."""
    settings = Assignment("", "", {key.id: None}, partial_credit=True)
    assignments = (course.assignment(name) for name in course.assignment_files)
    is_on = course.settings.partial_credit or any(a.partial_credit for a in assignments)
    if not is_on or not settings.repair or key.is_variable:
        return
    ready = course.ready(settings)
    with open_sandbox(course) as sandbox:
        for name, text in hopeless_work(key):
            begin(name, _SECONDS)
            submission = Submission("", sources=[Source("hopeless.py", text)])
            result = verdicts(submission, ready, sandbox)
            checked = result.score
            add_slips(result, submission, ready, sandbox)
            if result.score > checked:
                (exercise,) = result.exercises
                fix = 'A small edit mends it, so add harder cases or remove its "slip: false"'
                if exercise.diagnosis and not exercise.repair:
                    fix = f'Give the mistake {exercise.diagnosis.id} "slip: false"'
                yield f"{name} earns {result.score / result.max_score:.0%} as a slip. {fix}"


def hopeless_work(key: Key) -> Iterator[tuple[str, str]]:
    """A name and a script for a stub, a constant, a table of the examples and each wrong method."""
    heading = f"def {key.id}({', '.join(key.parameters)}):\n"
    known = [(check, case) for check, case in key.value_cases if case.expected and not check.call]
    answers = [exact(case.expected.value) for _, case in known if case.expected]
    arguments = "".join(f"{name}, " for name in key.parameters)
    table = "".join(
        f"    if repr(({arguments})) == {repr(case.values())!r}:\n        return {answer}\n"
        for (check, case), answer in zip(known, answers)
        if check.is_example
    )
    constant = f"    return {answers[-1] if answers else 0}\n"
    work = {"a stub that returns nothing": "    pass\n", "a constant": constant}
    if table:
        work["a table of the examples"] = table + constant
    if key.parameters:
        work["returning an argument"] = f"    return {key.parameters[0]}\n"
    yield from ((name, _with_imports(heading + body)) for name, body in work.items())
    for mistake in key.mistakes:
        for code in mistake.variants if not mistake.is_slip else ():
            if inspect.isfunction(code) and code.__name__.isidentifier():
                text = textwrap.dedent(inspect.getsource(code))
                text = lines.renamed(text, {code.__name__: key.id})
                yield f"the wrong method {mistake.id}", _with_imports(text)


def _with_imports(text: str) -> str:
    used = [statement for name, statement in IMPORTS.items() if name in lines.tokens(text)]
    return "\n".join([*used, text])
