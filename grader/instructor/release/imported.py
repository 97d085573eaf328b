"""What a handout holds of imported assignments: their visible tests, starters and public files."""

from fractions import Fraction

import msgspec
from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.course.access import open_sandbox
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.course.handout.format import HANDOUT, KEYS, Unchecked
from grader.course.imported import SUITE, ImportedKey, ImportedSpec
from grader.instructor.importing.solution_run import Failure, SolutionRun
from grader.instructor.validation.imported import solution_of

_NEEDS_MORE = "the solution fails it without the hidden tests, private files and grading seed"


def require_passing(course: Course, assignment: Assignment) -> None:
    """Refuses imported exercises whose solution fails any of their tests."""
    for key in course.imported_keys(assignment):
        key.require_packages()
        for spec, test, _ in _failures(course, key):
            if spec.id in assignment.points:
                raise GraderError(
                    f'The solution for {spec.id} fails "{test.name}", so nothing was released. '
                    f"`grader validate -e {spec.id}` says more."
                )


class PublicTests:
    """An assignment's imported exercises, with only the tests that students can run."""

    def __init__(self, course: Course, assignment: Assignment) -> None:
        self.files: dict[str, bytes] = {}
        self.unchecked: dict[str, Unchecked] = {}
        self.left_to_grading: list[str] = []
        require_passing(course, assignment)
        for whole in course.imported_keys(assignment):
            public = _public(whole, [id for id in whole.exercises if id in assignment.points])
            for spec, test, _ in _failures(course, public):
                spec.tests.remove(test)
                self.left_to_grading.append(f'{spec.id}, "{test.name}": {_NEEDS_MORE}')
            self._add(whole, public)

    def _add(self, whole: ImportedKey, public: ImportedKey) -> None:
        for file, path in public.files.items():
            if file.partition("/")[0] in (KEYS, HANDOUT):
                raise GraderError(f"A handout needs the name of {path} for itself. Rename it.")
            self.files[file] = path.read_bytes()
        self.files[f"{KEYS}/{public.suite.name}/{SUITE}"] = (
            msgspec.json.encode(public.suite) + b"\n"
        )
        for id, spec in public.exercises.items():
            self.unchecked[id] = _unchecked(whole.exercises[id], spec)
            if spec.all_or_nothing and self.unchecked[id].share[0]:
                spec.all_or_nothing = False  # Its visible tests earn nothing by themselves.
            self.files[f"{KEYS}/{id}.json"] = msgspec.json.encode(spec) + b"\n"


def _failures(course: Course, key: ImportedKey) -> list[Failure]:
    with open_sandbox(course) as sandbox:
        return list(SolutionRun(solution_of(course, key), key, sandbox).failures())


def _public(key: ImportedKey, ids: list[str]) -> ImportedKey:
    suite = replace(
        key.suite,
        exercises=ids,
        files=key.suite.public_files,
        private_files=[],
        linked_files=[],
        editable_files=[
            name for name in key.suite.editable_files if name in key.suite.public_files
        ],
        before_each_cell="",
        test_files=key.suite.public_test_files,
    )
    exercises = {
        id: replace(spec, tests=[replace(t, fault="") for t in spec.tests if not t.hidden])
        for id, spec in key.exercises.items()
        if id in ids
    }
    return ImportedKey(suite, exercises, {name: key.files[name] for name in suite.files})


def _unchecked(whole: ImportedSpec, public: ImportedSpec) -> Unchecked:
    names = [test.name for test in public.tests]
    left = [test.name for test in whole.tests if not test.hidden and test.name not in names]
    hidden = sum(test.hidden for test in whole.tests)
    share = Fraction(bool(hidden or left))
    if whole.points and not whole.all_or_nothing:
        share = 1 - public.points / whole.points
    return Unchecked(hidden, left, (share.numerator, share.denominator))
