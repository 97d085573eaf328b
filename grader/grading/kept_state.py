"""A function whose answer depends on earlier calls, so that no single call shows its fault."""

import ast
from collections.abc import Iterator

from grader.judge.attempts import Attempt
from grader.judge.counterexamples import illustrate
from grader.judge.trials import Trial, try_cases
from grader.results import Counterexample, Diagnosis
from grader.sandbox.session import Session
from grader.sandbox.solution import Solution
from grader.submission.names import FUNCTIONS
from grader.submission.needs import Needs

_NEEDS_EARLIER_CALLS = "This call is right by itself. It goes wrong after earlier calls."


def explain_state(
    public: Attempt, solution: Solution, session: Session
) -> tuple[Diagnosis, Counterexample] | None:
    """Says what the function keeps, if a failing call ends differently in a fresh process."""
    key = public.key
    failed = next((trial for trial in public.all_trials if not trial.passed), None)
    if not failed or failed.outcome.hit_limit:
        return None
    if not (reason := next(_stores(session.loading.needs_of(key.id)), None)):
        return None

    def again(trial: Trial) -> Trial:
        solution.begin()  # Which also resets the random numbers, so they are no difference.
        return try_cases(key, trial.check, [trial.case], solution)[0]

    after_others = again(failed)
    session.restart()
    alone = again(failed)
    if alone.output == after_others.output or alone.passed and after_others.passed:
        return None
    diagnosis = Diagnosis("keeps_state", f"Its answer depends on earlier calls. {reason}")
    if not alone.passed:
        return diagnosis, illustrate(key, alone)
    counterexample = illustrate(key, failed)
    counterexample.message = _NEEDS_EARLIER_CALLS
    return diagnosis, counterexample


def _stores(needs: Needs) -> Iterator[str]:
    """Each place where the code could keep something between calls, the likeliest first."""
    steps = [step for _, step in needs.steps() if step.node and step.names.later.reads]
    for step in steps:
        assert step.node
        for parameter, function in _changeable_defaults(step.node):
            yield (
                f"The default value of `{parameter}` in `{function}` is made once, and every call "
                "shares it. Make it inside the function."
            )
    for name in needs.changed_by_calls():
        yield (
            f"`{name}` is outside the function, so it keeps what the last call left in it. "
            "Start it afresh inside the function."
        )
    for step in steps:
        assert step.node
        if any(map(_is_a_store, ast.walk(step.node))):
            yield f"Something that is made on line {step.line} outlasts each call."


def _changeable_defaults(statement: ast.stmt) -> Iterator[tuple[str, str]]:
    for node in ast.walk(statement):
        if isinstance(node, FUNCTIONS):
            given = node.args
            positional = zip(reversed(given.posonlyargs + given.args), reversed(given.defaults))
            for parameter, default in [*positional, *zip(given.kwonlyargs, given.kw_defaults)]:
                if isinstance(default, ast.List | ast.Dict | ast.Set | ast.Call):
                    yield parameter.arg, node.name


def _is_a_store(node: ast.AST) -> bool:
    """A closure's variable, a class's attribute or a decorator, such as a cache."""
    if isinstance(node, ast.ClassDef):
        return any(isinstance(inner, ast.Assign) for inner in node.body)
    return isinstance(node, ast.Nonlocal) or bool(getattr(node, "decorator_list", None))
