"""Finding the one feature of the inputs that tells a solution's failures from its successes.

Among a few dozen cases, many features go together by accident. So one is named only if it alone
fits, and still does on fresh small cases, in which features vary more freely.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from grader.base.errors import CourseFault
from grader.judge.key import Key
from grader.judge.shrinking import small_cases
from grader.judge.trials import Trial, try_cases
from grader.sandbox.solution import Solution
from grader.values.display import brief
from grader.values.forms import scalar, sequence

_LEAST_EVIDENCE = 5
_FRESH_CASES = 16  # For each check.


class Feature(NamedTuple):
    argument: str
    quality: str

    def __str__(self) -> str:
        return f"`{self.argument}` {self.quality}"


def telling_feature(key: Key, trials: list[Trial], solution: Solution) -> Feature | None:
    """The feature that every failing input has and no passing one, if it is no accident."""
    right = sum(trial.passed for trial in trials)
    # Work that is nearly always wrong is right only on trivial inputs, and that says nothing.
    if min(right, len(trials) - right) < _LEAST_EVIDENCE or 4 * right < len(trials):
        return None
    suspects = _separating(trials)
    if not suspects:
        return None
    suspects -= {feature for feature in suspects if _changes_form(feature.argument, trials)}
    fresh = _fresh_trials(key, trials, solution) if suspects else []
    suspects = {feature for feature in suspects if _is_borne_out(feature, fresh)}
    # Arguments that go in step, such as X and y, share one quality. Two qualities are two theories.
    if len({feature.quality for feature in suspects}) != 1:
        return None
    return min(suspects, key=lambda feature: trials[0].case.names.index(feature.argument))


def input_features(trial: Trial) -> set[Feature]:
    """What can be said of each of the trial's arguments."""
    named = zip(trial.case.names, trial.case.values())
    return {Feature(name, quality) for name, value in named for quality in _qualities(value)}


def leaves(value: Any) -> Iterator[Any]:
    """The scalars inside a value, at any depth."""
    items = list(value.values()) if isinstance(value, dict) else sequence(value, unordered=True)
    if items is None:
        yield scalar(value)
    for item in items or ():
        yield from leaves(item)


def _separating(trials: list[Trial]) -> set[Feature]:
    """The features of all the failing inputs that no passing one has."""
    first, *others = sorted(trials, key=lambda trial: trial.passed)
    shared = input_features(first)
    for trial in others:
        if not shared:
            break
        if trial.passed:
            shared -= input_features(trial)
        else:
            shared &= input_features(trial)
    return shared


def _changes_form(argument: str, trials: list[Trial]) -> bool:
    """Whether the argument is absent at times, or of another form, as a tree may be one label."""
    forms = set()
    for trial in trials:
        if argument not in trial.case.names:
            return True
        value = trial.case.values()[trial.case.names.index(argument)]
        forms.add((isinstance(value, dict), sequence(value, unordered=True) is None))
    return len(forms) > 1


def _fresh_trials(key: Key, trials: list[Trial], solution: Solution) -> list[Trial]:
    """Trials of small cases from each generator, up to the first that hits a limit."""
    fresh: list[Trial] = []
    for check in dict.fromkeys(trial.check for trial in trials):
        try:
            cases = small_cases(key, check)
            solution.begin()
            fresh += try_cases(key, check, cases[:: len(cases) // _FRESH_CASES + 1], solution)
        except CourseFault:
            continue
        if any(trial.outcome.hit_limit for trial in fresh):
            break
    return fresh


def _is_borne_out(feature: Feature, fresh: list[Trial]) -> bool:
    """Whether nothing fails without it, and most fail with it. A small case may pass by luck."""
    with_it = [trial for trial in fresh if feature in input_features(trial)]
    failing = sum(not trial.passed for trial in with_it)
    return failing == sum(not trial.passed for trial in fresh) and 2 * failing >= len(with_it)


def _qualities(value: Any) -> set[str]:
    items = sequence(value, unordered=True)
    is_single = items is None and not isinstance(value, dict)
    numbers = [leaf for leaf in leaves(value) if type(leaf) in (int, float)]
    tests: dict[str, Callable[[Any], bool]] = {
        "zero" if is_single else "a zero": lambda x: x == 0,
        "a negative number": lambda x: x < 0,
        "a fraction": lambda x: type(x) is float and not x.is_integer(),
    }
    verb = "is" if is_single else "holds"
    found = {f"{verb} {name}" for name, test in tests.items() if any(map(test, numbers))}
    if is_single:
        return found | {f"is more than {n}" for n in (1, 2) if numbers and numbers[0] > n}
    if items is None:  # A dict is often a record or a tree, whose number of keys means nothing.
        return found
    found |= {f"has more than {n} item{'s' * (n > 1)}" for n in (1, 2, 3) if len(items) > n}
    if len(items) < 2:
        found.add("has just one item" if items else "is empty")
    if len(set(map(brief, items))) < len(items):
        found.add("has a repeated item")
    return found
