"""The faults of one rubric, found by grading solutions whose verdicts are known."""

import importlib.util
import random
import time
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from grader.course.course import Course
from grader.course.keys.builder import build_key
from grader.instructor.validation.hopeless import hopeless_faults
from grader.instructor.validation.repeatability import Snapshot, differences, snapshot
from grader.instructor.validation.solutions import solution_faults, solution_files
from grader.instructor.validation.stub import stub_faults
from grader.instructor.validation.workers import begin
from grader.judge.attempts import Attempt, attempt
from grader.judge.counterexamples import describe
from grader.judge.diagnosis import diagnose, mistake_outcomes
from grader.judge.key import Hook, Key
from grader.judge.trials import try_cases
from grader.sandbox.solution import Trusted
from grader.values.display import brief

_MOST_FOR_NO_WORK = Fraction(1, 4)
_SECONDS_FOR_A_SANDBOX = 30
_JUNK: tuple[object, ...] = (
    None,
    0,
    1.0,
    True,
    "x",
    [],
    {},
    float("nan"),
    [[None]],
    {"x": {"y": 1}},
)


def other_run(course: Course, id: str, seed: int, seconds: float) -> Iterator[str | Snapshot]:
    """A task: the key as this process builds it, and the reference's faults on other cases."""
    key = first_key(course, id, seed, seconds)
    yield snapshot(key)
    begin(f"the reference, on the cases of seed {seed},", seconds)
    yield from _reference(build_key(course, id, str(seed)))


def faults(course: Course, id: str, others: list[Snapshot], seconds: float) -> Iterator[str]:
    """A task: every fault that shows on the cases that students get."""
    solutions = solution_files(course, id)
    key = first_key(course, id, 0, seconds)
    assert key.reference
    yield from stub_faults(course.stub(id), key.reference)
    yield from _imports(key)
    begin("the reference", seconds)
    unsound = [*_reference(key), *(fault for other in others for fault in differences(key, other))]
    yield from unsound
    if unsound:  # Nothing can be measured against it.
        return
    yield from _no_work(key, seconds)
    yield from _mistakes(key, seconds)
    yield from solution_faults(course, key, solutions, seconds + _SECONDS_FOR_A_SANDBOX)
    yield from hopeless_faults(course, key)


def first_key(course: Course, id: str, seed: int, seconds: float) -> Key:
    """Builds the key in a worker, from a known random state and under a time limit."""
    seed_globals(seed)
    begin("the reference or a generator", seconds)
    return course.key(id)


def seed_globals(seed: int) -> None:
    """Seeds the global generators, so that code which uses them validates alike every time."""
    random.seed(seed)
    np.random.seed(seed)


def full_attempt(key: Key, function: Hook) -> Attempt:
    """Tries a function on the public and the secret cases together."""
    public, secret = attempt(key, Trusted(function)), attempt(key, Trusted(function), secret=True)
    for check, trials in secret.trials.items():
        public.trials[check] = (public.trials.get(check) or []) + (trials or [])
    return public


def _imports(key: Key) -> Iterator[str]:
    for name in key.imports.allow or ():
        if importlib.util.find_spec(name.partition(".")[0]) is None:
            yield f'"imports" allows {name}, which is not installed. Check its spelling'


def _reference(key: Key) -> Iterator[str]:
    """Runs the reference against its own key, which also shows that it is deterministic."""
    assert key.reference
    for check in key.checks:
        start = time.process_time()
        trials = try_cases(key, check, check.cases + check.secret_cases, Trusted(key.reference))
        rounds = bool(check.cases) + bool(check.secret_cases)
        if failed := next((trial for trial in trials if not trial.passed), None):
            shown = describe(key, failed)
            yield (
                f'the reference fails "{check.name}": {shown.call[:200]} gave {shown.got}, '
                f"not {shown.expected}. Give it a seed, or use a judge, a property or a call"
            )
            return
        if not check.property and time.process_time() - start > rounds * key.seconds:
            yield f'the reference needs over {key.seconds:g} s for "{check.name}". Raise "seconds"'


def _no_work(key: Key, seconds: float) -> Iterator[str]:
    """Checks that a constant, or a table of the examples, earns little and crashes no judge."""
    known = [(check, case) for check, case in key.value_cases if case.expected and not check.call]
    answers = [case.expected.value for _, case in known if case.expected]
    table = {
        brief(case.values()): answer
        for (check, case), answer in zip(known, answers)
        if check.is_example and not key.is_variable  # A variable has just the one answer.
    }
    for constant in (*_JUNK, *answers[: 0 if key.is_variable else 3]):
        begin(f"judging the answer {brief(constant)[:60]}", seconds)
        share = full_attempt(key, _lookup(table, constant)).share
        if share > _MOST_FOR_NO_WORK:
            yield (
                f"a table of the examples that otherwise returns {brief(constant)[:60]} earns "
                f"{float(share):.0%} of the points. Put more points on generated cases"
            )
            return


def _lookup(table: dict[str, object], otherwise: object) -> Hook:
    return lambda *args, **kwargs: table.get(brief(args), otherwise)


def _mistakes(key: Key, seconds: float) -> Iterator[str]:
    for mistake in key.mistakes:  # A diagnosis runs them all, so a hang is looked for first.
        begin(f"the mistake {mistake.id}", seconds * len(mistake.variants))
        if not mistake.test:
            mistake_outcomes(key, mistake)
    for mistake in key.mistakes:
        for code in mistake.variants:
            name = f"the mistake {mistake.id} ({getattr(code, '__name__', 'its code')})"
            begin(name, seconds)
            public = attempt(key, Trusted(code))
            if public.passed:
                if full_attempt(key, code).passed:
                    yield f"{name} gets full marks. Add cases that show it"
                continue
            named = diagnose(key, public.all_trials, Trusted(code)).diagnosis
            if named is None or named.id != mistake.id:
                how = f"diagnosed as {named.id}" if named else "not diagnosed"
                yield f"{name} is {how}. Add cases or a judge that tell it from the others"
