"""Using a solution as a check says: by a plain call, through its `call`, or for its plot."""

import pickle
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from grader.judge.key import Case, Check, Key
from grader.judge.repeats import repeated_calls
from grader.sandbox.inside import usage
from grader.sandbox.solution import CallFailed, Failure, Outcome, Solution, Trusted
from grader.values import changes, wire
from grader.values.display import call_text, exact

_UNCOPIED = "changed the shape or the type of an argument"
_NEEDS_ITS_LINES = re.compile(r"#|^(\s+\S|(for|while|with|if|def|class|try)\b)", re.MULTILINE)


class Call(NamedTuple):
    """One use that a property made of a solution: a call, or a `script` on named values."""

    args: tuple[Any, ...]
    kwargs: dict[str, Any]
    outcome: Outcome
    script: str = ""

    def text(self, key: Key) -> str:
        """The use as a line of Python that a student can paste."""
        if self.script:
            return script_text(self.script, self.kwargs)
        return key.id if key.is_variable else call_text(key.id, self.args, self.kwargs)


def script_text(call: str, values: dict[str, Any]) -> str:
    """A check's `call` on these values, as Python that can be pasted."""
    lines = [*(f"{name} = {exact(value)}" for name, value in values.items()), *call.splitlines()]
    lines = list(filter(str.strip, lines))
    return ("\n" if _NEEDS_ITS_LINES.search(call) else "; ").join(lines)


class Caller:
    """A solution as a plain function, which remembers how it was last called.

    It raises `CallFailed` where a call fails. With `in_place`, what a call did to its arguments is
    done to the originals too.
    """

    def __init__(self, solution: Solution, in_place: bool = False) -> None:
        self.solution, self._in_place = solution, in_place
        self.recent: list[Call] = []
        self.count = 0

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if not self._in_place:
            return self.note(Call(args, kwargs, self.solution.call(args, kwargs)))
        before = Trusted.copies(args, kwargs)
        outcome = self.solution.call((usage.InPlace(), *args), kwargs)
        if not outcome.failure:
            try:
                outcome.value, made = outcome.value
                changes.apply([args, kwargs], made)
            except Exception:
                outcome = Outcome(None, Failure("exception", _UNCOPIED), outcome.printed)
        return self.note(Call(*before, outcome))

    def note(self, call: Call) -> Any:
        """Remembers a use, and gives its value."""
        self.recent = [*self.recent[-3:], call]
        self.count += 1
        return call.outcome.unwrap()


class Subject(Caller):
    """What a property is given: the solution as a function, which can also run a `call`."""

    def __init__(self, key: Key, check: Check, solution: Solution) -> None:
        super().__init__(solution, check.watches_arguments or key.in_place)
        self._key, self._check = key, check

    def run(self, call: str, values: dict[str, Any]) -> Any:
        """The result of `call` on these values."""
        key, check = self._key, self._check
        if check.inside or check.plot:
            (outcome,) = _inside(key, check, call, [values], self.solution)
            return self.note(Call((), values, outcome, call))
        answer = self() if key.is_variable else self
        return wire.plain(usage.evaluate(call, values | {key.id: answer}))


def outcomes(key: Key, check: Check, cases: Sequence[Case], solution: Solution) -> list[Outcome]:
    """What a solution gives on each case, up to the first that hits a limit."""
    if not check.call and not check.plot:
        return solution.map([case.payload for case in cases])
    named = (dict(zip(case.names, case.values())) for case in cases)
    if check.inside or check.plot:
        return _inside(key, check, check.call, list(named), solution)
    results = []
    for values in named:
        results.append(_outside(key, check, values, solution))
        if results[-1].hit_limit:
            break
    return results


def picture(key: Key, check: Check, case: Case, solution: Solution) -> Outcome:
    """The plot that a solution draws on a case, with its picture."""
    values = dict(zip(case.names, case.values()))
    return _inside(key, check, check.call, [values], solution, with_picture=True)[0]


def _inside(
    key: Key,
    check: Check,
    call: str,
    cases: list[dict[str, Any]],
    solution: Solution,
    with_picture: bool = False,
) -> list[Outcome]:
    """Runs `call` in the solution's own process, where its objects are live."""
    is_trusted = isinstance(solution, Trusted)
    drawing = [usage.Drawing(check.plot, with_picture)] if check.plot else []
    calls = []
    for values in cases:
        script = []
        if call:
            read = usage.names_in(call)  # What it never reads stays out of the sandbox.
            values = {name: value for name, value in values.items() if name in read}
            uses = tuple(name for name in key.named_helpers if name in read and name not in values)
            if is_trusted:
                values |= {name: key.references[name] for name in uses}
                uses = ()
            script = [usage.Script(call, key.id, tuple(values), uses, key.is_variable)]
        calls.append((*drawing, *script, *values.values()))
    if isinstance(solution, Trusted):
        return [solution.call(args, {}, final=True) for args in calls]
    return solution.map([pickle.dumps(args) for args in calls])


def _outside(key: Key, check: Check, values: dict[str, Any], solution: Solution) -> Outcome:
    """Runs the check's `call` here, where what it holds back from the solution is safe."""
    subject = Subject(key, check, solution)
    try:
        if not key.is_variable and (repeats := repeated_calls(check.call, key.id, values)):
            return Outcome([outcome.unwrap() for outcome in solution.map(repeats)])
        return Outcome(subject.run(check.call, values))
    except CallFailed as failed:
        return failed.outcome
    except (Exception, SystemExit) as error:
        return Outcome(failure=Failure.of(error))


def watch_for(rules: tuple[str, ...], solution: Solution) -> None:
    """Has the coming calls fail if they run what `rules` forbid. The course's code is trusted."""
    if not isinstance(solution, Trusted):
        solution.call((usage.Forbidding(rules),), {})
