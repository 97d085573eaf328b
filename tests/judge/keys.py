"""Small keys built by hand, and the feedback that a function gets from one."""

import pickle
from fractions import Fraction
from types import SimpleNamespace

from grader.course.keys.generator import Generator
from grader.judge.attempts import attempt, explain
from grader.judge.key import Case, Check, Key
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.solution import Trusted


def make_key(reference, generate, example=None, mistakes=(), **settings):
    """A key for `f(x)` with 30 generated cases. `settings` are the generated check's."""
    generator = Generator(generate, SimpleNamespace(parameters=["x"], required=1), loose=False)
    settings = {"tolerance": 1e-4, "unordered": False, **settings}
    cases = generator.cases("seed", 30)
    checks = [Check("Generated", Fraction(1), cases=cases, generator=generator, **settings)]
    if example is not None:
        case = Case(("x",), pickle.dumps((example,)))
        checks.append(Check("Example", Fraction(1), 1e-4, False, [case], is_example=True))
    return Key(
        id="f",
        title="f",
        formula="",
        uses=[],
        parameters=["x"],
        returns_float=False,
        seconds=1,
        imports=ImportRule((), None),
        reference=reference,
        checks=checks,
        mistakes=list(mistakes),
    )


def feedback(key, solution):
    """The diagnosis and the counterexample."""
    solution = solution if isinstance(solution, Trusted) else Trusted(solution)
    return explain(attempt(key, solution), solution)
