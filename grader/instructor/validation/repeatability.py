"""Whether a key comes out the same in processes with other hash seeds and random states."""

import pickle
from collections.abc import Iterator
from typing import NamedTuple

from grader.judge.key import Case, Check, Key
from grader.judge.trials import case_text
from grader.values.comparison import same
from grader.values.display import brief


class Snapshot(NamedTuple):
    """What one process made of each check."""

    cases: list[list[bytes]]
    answers: list[list[bytes | None]]  # None where the reference's own answer does not decide.


def snapshot(key: Key) -> Snapshot:
    """The key's cases and answers, in a form that can leave this process."""
    return Snapshot(
        [[case.payload for case in _cases(check)] for check in key.checks],
        [[_answer(check, case) for case in _cases(check)] for check in key.checks],
    )


def differences(key: Key, other: Snapshot) -> Iterator[str]:
    """The faults that show when the key is compared with another process's."""
    for check, payloads, answers in zip(key.checks, other.cases, other.answers):
        cases = _cases(check)
        if len(cases) != len(payloads) or not all(map(_same_case, cases, payloads)):
            yield (
                f'the cases of "{check.name}" change from one run to the next. Take all '
                "randomness from rng, and sort a set before drawing from it"
            )
            continue
        for case, answer in zip(cases, answers):
            if answer is None or case.expected is None:
                continue
            here, there = case.expected.value, pickle.loads(answer)
            if not same(there, here, check.tolerance, check.unordered):
                yield (
                    f"the reference changes from one run to the next: "
                    f"{case_text(key, check, case)[:200]} gave {brief(here)}, then {brief(there)}. "
                    "If the order of a set or chance decides, use a judge or a property"
                )
                return


def _cases(check: Check) -> list[Case]:
    return check.cases + check.secret_cases


def _answer(check: Check, case: Case) -> bytes | None:
    if check.judge or check.property or check.raises or case.expected is None:
        return None
    return pickle.dumps(case.expected.value)


def _same_case(case: Case, payload: bytes) -> bool:
    return case.payload == payload or _settled(case.values()) == _settled(pickle.loads(payload))


def _settled(value: object) -> object:
    """A form that can be compared, in which only a set has no order."""
    if isinstance(value, (set, frozenset)):
        return frozenset(value)
    if isinstance(value, dict):
        return [_settled(item) for item in value.items()]
    if isinstance(value, (list, tuple)):
        return [_settled(item) for item in value]
    return pickle.dumps(value)
