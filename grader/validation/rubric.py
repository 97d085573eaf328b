"""The faults of one rubric, found by grading solutions whose verdicts are known."""

import ast
import inspect
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from grader.course import Course
from grader.display import brief
from grader.errors import CourseFault
from grader.judge.attempts import Attempt, attempt
from grader.judge.counterexamples import describe
from grader.judge.diagnosis import diagnose
from grader.key import Hook, Key
from grader.key.building import build_key
from grader.program.reading import is_stub
from grader.solution import Trusted
from grader.validation.question import question_faults

_MOST_FOR_NO_WORK = Fraction(1, 4)
_JUNK: tuple[Any, ...] = (None, 0, 1.0, True, "x", [], {}, float("nan"), [[None]], {"x": {"y": 1}})


def faults(course: Course, id: str, seeds: int) -> list[str]:
    if course.is_question(id):
        return question_faults(course, id, seeds)
    try:
        key = course.key(id)
        others = (build_key(course, id, str(seed)) for seed in range(1, seeds))
        found = [*_stub(course, key), *_reference(key), *_no_work(key), *_mistakes(key)]
        return found + [fault for other in others for fault in _reference(other)]
    except CourseFault as fault:
        return [str(fault)]


def full_attempt(key: Key, function: Hook) -> Attempt:
    """Public and secret cases together."""
    public, secret = attempt(key, Trusted(function)), attempt(key, Trusted(function), secret=True)
    for check, trials in secret.trials.items():
        public.trials[check] = (public.trials.get(check) or []) + (trials or [])
    return public


def _stub(course: Course, key: Key) -> Iterator[str]:
    assert key.reference
    stub = course.stub(key.id)
    if not is_stub(ast.parse(stub.source).body[0]):
        yield "the stub has working code in it. Leave its docstring and `raise NotImplementedError`"
    if not stub.statement:
        yield "the stub has no docstring, so the exercise has no statement"
    parameters = inspect.signature(key.reference).parameters.values()
    names = [p.name for p in parameters if p.default is p.empty or p.name in stub.parameters]
    if names != stub.parameters:
        yield f"the stub takes ({', '.join(stub.parameters)}), the reference ({', '.join(names)})"


def _reference(key: Key) -> Iterator[str]:
    """Its values were computed once for the key, so a second run also shows it deterministic."""
    assert key.reference
    for trial in full_attempt(key, key.reference).all_trials:
        if not trial.passed:
            shown = describe(key, trial)
            yield (
                f'the reference fails "{trial.check.name}": {shown.call[:200]} gave {shown.got}, '
                f"not {shown.expected}. Give it a seed, or use a judge, a property or a call"
            )
            return


def _no_work(key: Key) -> Iterator[str]:
    """A constant, or a table of the worked examples, must earn little and crash no judge."""
    known = [(check, case) for check, case in key.value_cases if case.expected and not check.call]
    answers = [case.expected.value for _, case in known if case.expected]
    table = {
        brief(case.values()): answer
        for (check, case), answer in zip(known, answers)
        if check.is_example
    }
    for constant in (*_JUNK, *answers[:3]):
        share = full_attempt(key, _lookup(table, constant)).share
        if share > _MOST_FOR_NO_WORK:
            yield (
                f"a table of the examples that otherwise returns {brief(constant)[:60]} earns "
                f"{float(share):.0%} of the points. Put more points on generated cases"
            )
            return


def _lookup(table: dict[str, Any], otherwise: Any) -> Hook:
    return lambda *args, **kwargs: table.get(brief(args), otherwise)


def _mistakes(key: Key) -> Iterator[str]:
    for mistake in key.mistakes:
        for code in mistake.variants:
            name = f"the mistake {mistake.id} ({getattr(code, '__name__', 'its code')})"
            public = attempt(key, Trusted(code))
            if public.passed:
                if full_attempt(key, code).passed:
                    yield f"{name} gets full marks. Add cases that show it"
                continue
            named = diagnose(key, public.all_trials, Trusted(code)).diagnosis
            if named is None or named.id != mistake.id:
                how = f"diagnosed as {named.id}" if named else "not diagnosed"
                yield f"{name} is {how}. Add cases or a judge that tell it from the others"
