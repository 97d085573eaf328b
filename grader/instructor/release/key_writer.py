"""The public part of an exercise's key, as data and the slices of code that judge it."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import msgspec

from grader.base.errors import CourseFault
from grader.course.declarative import DeclaredProperty
from grader.course.handout.format import (
    FrozenKey,
    StoredCase,
    StoredCheck,
    StoredHook,
    StoredMistake,
    StoredStub,
    Unchecked,
)
from grader.course.predictions.key import PredictionsKey
from grader.course.schema import CheckSpec, RubricSpec
from grader.course.secrets import Secrets
from grader.course.slices import Name, Slice
from grader.judge.counterexamples import working
from grader.judge.diagnosis import mistake_outcomes
from grader.judge.key import Case, Check, Hook, Key, Mistake
from grader.judge.shrinking import MOST_CALLS_PER_CASE, small_cases
from grader.judge.trials import expected_value, try_cases
from grader.sandbox.solution import Outcome, Trusted
from grader.values import storage
from grader.values.comparison import same


class Frozen(NamedTuple):
    """An exercise as a handout holds it, and what had to be left out."""

    key: FrozenKey
    code: list[Name]  # The course's own judges and properties that it names.
    unchecked: Unchecked
    reasons: dict[str, str]  # Why each public check that was left out had to be.


class _Unshippable(Exception):
    pass


def freeze_exercise(secrets: Secrets, id: str, failed: Mapping[str, str]) -> Frozen:
    """Makes an exercise's public key. `failed` gives the checks to leave out, with the reasons."""
    course = secrets.course
    key, spec, stub = course.key(id), course.rubric(id).read(RubricSpec), course.stub(id)
    kept: dict[Check, StoredCheck] = {}
    code: list[Name] = []
    reasons = dict(failed)
    for check, written in zip(key.checks, spec.checks):
        if not written.hidden and check.name not in failed:
            freezer = _CheckFreezer(secrets, key, check)
            try:
                kept[check] = freezer.stored(written, spec.judge)
                code += freezer.code
            except _Unshippable as reason:
                reasons[check.name] = str(reason)
            except storage.NotPlain as kind:
                reasons[check.name] = f"a case holds a {kind}, which is not plain data"
    public = replace(key, checks=list(kept))
    mistakes = [_mistake(public, replace(mistake, outcomes=None)) for mistake in key.mistakes]
    allowed = key.imports.allow
    frozen = FrozenKey(
        id=id,
        title=key.title,
        formula=key.formula,
        uses=key.uses,
        seconds=key.seconds,
        imports=(list(key.imports.forbid), None if allowed is None else list(allowed)),
        stub=StoredStub(**{name: getattr(stub, name) for name in StoredStub.__struct_fields__}),
        checks=list(kept.values()),
        mistakes=[mistake for mistake in mistakes if mistake.outcomes],
        read_at=key.read_at,
        in_place=key.in_place,
        named_helpers=key.named_helpers,
        packages=key.packages,
    )
    share = 1 - sum((c.points for c in kept), Fraction()) / sum(c.points for c in key.checks)
    hidden = sum(written.hidden for written in spec.checks)
    return Frozen(frozen, code, Unchecked(hidden, list(reasons), share.as_integer_ratio()), reasons)


def freeze_predictions(key: PredictionsKey) -> bytes:
    """The rubric of a file of predictions, with the rows that it needs in place of the labels."""
    public = msgspec.structs.replace(key.spec, labels="", frozen=key.rows)
    return msgspec.json.encode(public) + b"\n"


class _CheckFreezer:
    def __init__(self, secrets: Secrets, key: Key, check: Check) -> None:
        self.secrets, self.key, self.check = secrets, key, check
        self.code: list[Name] = []

    def stored(self, written: CheckSpec, common_judge: str | None) -> StoredCheck:
        check = self.check
        if self.key.conceals(check) and not check.judge:
            raise _Unshippable("its expected value is the answer itself")
        judge = None if check.property or check.raises else check.judge
        return StoredCheck(
            judge=judge and self.hook(judge, written.judge or common_judge, "judge"),
            property=check.property and self.hook(check.property, written.property, "property"),
            name=check.name,
            points=check.points.as_integer_ratio(),
            tolerance=check.tolerance,
            unordered=check.unordered if isinstance(check.unordered, bool) else [*check.unordered],
            cases=list(map(self.case, check.cases)),
            small_cases=self.small_cases(),
            hint=check.hint,
            is_example=check.is_example,
            call=check.call,
            inside=check.inside,
            watches_arguments=check.watches_arguments,
            plot=check.plot,
            forbid=check.forbid,
            raises=check.raises,
        )

    def hook(self, function: Hook, name: Any, role: str) -> StoredHook:
        if isinstance(function, DeclaredProperty):
            return StoredHook(mapping=function.description)
        if name.startswith("builtin."):
            return StoredHook(name)
        course, sources = self.secrets.course, self.secrets.sources
        if (found := sources.locate(name, course.rubrics[self.key.id].parent)) is None:
            raise _Unshippable(f"the definition of its {role} cannot be found by reading")
        if objection := self.secrets.objection(Slice(sources, [found])):
            raise _Unshippable(f"its {role} {objection}")
        self.code.append(found)
        return StoredHook(found.name, course.code.label(found.path))

    def case(self, case: Case) -> StoredCase:
        stored = StoredCase(list(case.names), storage.encode(list(case.values())))
        if not (self.check.property or self.check.raises or self.key.conceals(self.check)):
            expected = expected_value(self.key, self.check, case)
            stored.expected = storage.encode(expected, opaque=True)
            stored.working = working(self.key, case)
        return stored

    def small_cases(self) -> list[StoredCase]:
        """Cases for shrinking, limited to those that the absent reference is known to pass."""
        assert self.key.reference
        reference, stored = Trusted(self.key.reference), []
        with contextlib.suppress(CourseFault):
            for case in small_cases(self.key, self.check):
                (trial,) = try_cases(self.key, self.check, [case], reference)
                if trial.calls > MOST_CALLS_PER_CASE:
                    break
                if trial.passed:
                    with contextlib.suppress(storage.NotPlain):
                        stored.append(self.case(case))
        return stored


def _mistake(key: Key, mistake: Mistake) -> StoredMistake:
    """Stores a mistake as its outputs alone, since its judge and its test are mistake code too."""
    is_private = mistake.test or any(map(key.conceals, key.checks))
    variants = [] if is_private else mistake_outcomes(key, mistake)
    shown = [
        [[] if one.failure else [storage.encode(one.value, opaque=True)] for one in outcomes]
        for outcomes in variants
        if _shows(key, outcomes)
    ]
    return StoredMistake(mistake.id, mistake.hint, shown)


def _shows(key: Key, outcomes: list[Outcome]) -> bool:
    """Whether a public case shows a mistake. If none does, its hint would betray a hidden one."""
    return any(
        outcome.failure or not _is_right(key, check, case, outcome.value)
        for (check, case), outcome in zip(key.value_cases, outcomes)
    )


def _is_right(key: Key, check: Check, case: Case, value: Any) -> bool:
    if not check.judge:
        return same(value, expected_value(key, check, case), check.tolerance, check.unordered)
    as_returned = Trusted(lambda *args: value)
    return try_cases(key, replace(check, call="", plot=()), [case], as_returned)[0].passed
