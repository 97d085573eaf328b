"""A key made from its frozen form, with no reference."""

import pickle
from fractions import Fraction
from functools import cache
from typing import Any

from grader.course.code import PARTS, Code
from grader.course.handout.format import (
    FrozenKey,
    StoredCase,
    StoredCheck,
    StoredHook,
    StoredMistake,
)
from grader.judge.key import Case, Check, Hook, Key, Mistake
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.solution import Failure, Outcome
from grader.values import storage
from grader.values.display import exact


def thaw(frozen: FrozenKey, code: Code) -> Key:
    forbid, allow = frozen.imports
    return Key(
        id=frozen.id,
        title=frozen.title,
        formula=frozen.formula,
        uses=frozen.uses,
        parameters=frozen.stub.parameters,
        returns_float=frozen.stub.returns == "float",
        seconds=frozen.seconds,
        imports=ImportRule(tuple(forbid), None if allow is None else tuple(allow)),
        reference=None,
        checks=[_check(check, code) for check in frozen.checks],
        mistakes=list(map(_mistake, frozen.mistakes)),
        working=_working(frozen),
        is_variable=frozen.stub.is_variable,
        read_at=frozen.read_at,
        in_place=frozen.in_place,
        named_helpers=frozen.named_helpers,
        packages=frozen.packages,
    )


def _check(stored: StoredCheck, code: Code) -> Check:
    return Check(
        name=stored.name,
        points=Fraction(*stored.points),
        tolerance=stored.tolerance,
        unordered=stored.unordered,
        cases=list(map(_case, stored.cases)),
        small_cases=list(map(_case, stored.small_cases)),
        hint=stored.hint,
        is_example=stored.is_example,
        call=stored.call,
        inside=stored.inside,
        watches_arguments=stored.watches_arguments,
        plot=stored.plot,
        forbid=stored.forbid,
        raises=stored.raises,
        judge=_hook(stored.judge, code) if stored.judge else None,
        property=_hook(stored.property, code) if stored.property else None,
    )


def _case(stored: StoredCase) -> Case:
    payload = pickle.dumps(tuple(storage.decode(stored.arguments)))
    expected = Outcome(storage.decode(stored.expected))
    return Case(tuple(stored.names), payload, expected=expected, vouched=True)


def _hook(stored: StoredHook, code: Code) -> Hook:
    if stored.mapping is not None:
        from grader.course.declarative import rebuild_property

        return rebuild_property(stored.mapping)
    if not stored.file:
        return code.function(stored.name, code.root)
    parts = stored.file.split("/")
    if parts[0] not in PARTS or ".." in parts or not (code.root / stored.file).is_file():
        raise LookupError(f"it has no file {stored.file}")
    function: Hook = vars(code.module(code.root / stored.file))[stored.name]
    return function


def _mistake(stored: StoredMistake) -> Mistake:
    raised = Outcome(failure=Failure("exception", ""))
    outcomes = [
        [Outcome(storage.decode(given[0])) if given else raised for given in variant]
        for variant in stored.outcomes
    ]
    return Mistake(stored.id, stored.hint, [], outcomes=outcomes)


def _working(frozen: FrozenKey) -> Hook:
    @cache
    def table() -> dict[str, list[tuple[str, str]]]:
        cases = (case for check in frozen.checks for case in check.cases + check.small_cases)
        return {exact(storage.decode(c.arguments)): c.working for c in cases if c.working}

    def working(*arguments: Any) -> list[tuple[str, str]]:
        return table().get(exact(list(arguments)), [])

    return working
