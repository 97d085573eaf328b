"""A result that is rounded to five places is right, and one that is rounded to three is not."""

import numpy as np
import pytest

from grader.course import Course
from grader.judge.trials import try_cases
from grader.sandbox.solution import Trusted

COURSE = Course()
CODE = [entry.id for entry in COURSE.entries() if entry.kind == "code"]
# Weights rounded to five places in each round move the votes by more than that, and are right.
SURVIVES_ROUNDING = {"adaboost"}


def rounded(value, places, floats):
    """The value with its floats rounded. They are also added to `floats`."""
    if isinstance(value, (float, np.ndarray)) and np.asarray(value).dtype.kind == "f":
        floats.append(value)
        return np.round(value, places)
    if isinstance(value, dict):
        return {key: rounded(item, places, floats) for key, item in value.items()}
    if type(value) in (list, tuple):
        return type(value)(rounded(item, places, floats) for item in value)
    return value


def passes_when_rounded(key, places):
    """Whether it passes, and whether there was any float to round."""
    floats = []
    solution = Trusted(lambda *args: rounded(key.reference(*args), places, floats))
    trials = (t for check in key.checks for t in try_cases(key, check, check.cases, solution))
    return all(trial.passed for trial in trials), bool(floats)


@pytest.mark.parametrize("id", CODE)
def test_five_places_pass_and_three_fail(id):
    key = COURSE.key(id)
    passes, has_floats = passes_when_rounded(key, 5)
    assert passes
    if has_floats:
        assert passes_when_rounded(key, 3)[0] == (id in SURVIVES_ROUNDING)
