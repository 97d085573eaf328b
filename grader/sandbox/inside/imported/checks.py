"""Running one test of Otter's or nbgrader's on a notebook's variables."""

import ast
import contextlib
import inspect
import io
import marshal
from collections.abc import Callable
from typing import Any

from grader.sandbox.inside.imported.failures import MOST_CHARACTERS, failure, shown
from grader.sandbox.inside.imported.messages import TEST_FILE, Done, Form

Names = dict[str, Any]
_NOTE = "_mlgrader_note"  # A function that keeps the last two values that it was given.


def run(form: Form, code: str, names: Names, run_cell: Callable[[bytes], None] | None) -> Done:
    """Runs a test. Whatever it raises becomes part of the answer.

    Only a test cell needs `run_cell`, which runs compiled code among `names`.
    """
    noted: list[object] = []

    def note(value: object) -> object:
        noted[:] = [*noted[-1:], value]
        return value

    try:
        if form == "doctest":
            return _doctest(code, names)
        tree = ast.parse(code, TEST_FILE)
        _note_comparisons(tree)
        if form == "function" or run_cell is None:
            return _function(tree, names, {_NOTE: note})
        shows_value = _note_last_value(tree, code)
        names[_NOTE] = note
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        run_cell(marshal.dumps(compile(tree, TEST_FILE, "exec", flags, dont_inherit=True)))
        return Done("passed", score=_own_score(noted[-1]) if shows_value else None)
    except BaseException as error:
        done = failure(error, {TEST_FILE: code})
        if len(noted) == 2 and _is_failed_comparison(done):
            return done._replace(outcome="wrong", got=shown(noted[0]), expected=shown(noted[1]))
        return done


def _noted(value: ast.expr) -> ast.expr:
    call = ast.Call(ast.Name(_NOTE, ast.Load()), [value], [])
    return ast.fix_missing_locations(ast.copy_location(call, value))


def _note_last_value(tree: ast.Module, code: str) -> bool:
    """Keeps the value that Jupyter would show under the cell, and says whether there is one."""
    if not tree.body or not isinstance(last := tree.body[-1], ast.Expr):
        return False
    last.value = _noted(last.value)
    rest = code.split("\n")[(last.end_lineno or 1) - 1].encode()[last.end_col_offset :]
    return not rest.strip().startswith(b";")


def _own_score(value: object) -> float | None:
    """nbgrader takes a test cell's value as its score, if it is shown as a number not below 0."""
    with contextlib.suppress(ValueError):
        if value is not None and 0 <= (number := float(shown(value))) < float("inf"):
            return number
    return None


def _function(tree: ast.Module, names: Names, own: Names) -> Done:
    """Otter passes a test function the variables that its parameters name."""
    exec(compile(tree, TEST_FILE, "exec"), own)
    test = own[tree.body[0].name]  # type: ignore[attr-defined]
    wanted = inspect.signature(test).parameters
    test(**{name: names if name == "env" else names.get(name) for name in wanted})
    return Done("passed")


def _is_bare_equality(node: ast.AST) -> bool:
    match node:
        case ast.Assert(ast.Compare(ops=[ast.Eq()]), None):
            return True
    return False


def _note_comparisons(tree: ast.Module) -> None:
    """Makes `assert a == b` keep both sides, since its own error says nothing."""
    for node in filter(_is_bare_equality, ast.walk(tree)):
        test = node.test  # type: ignore[attr-defined]
        test.left, test.comparators[0] = _noted(test.left), _noted(test.comparators[0])


def _is_failed_comparison(done: Done) -> bool:
    if done.got != "AssertionError" or [frame.file for frame in done.frames] != [TEST_FILE]:
        return False
    try:
        return _is_bare_equality(ast.parse(done.call).body[0])
    except (SyntaxError, IndexError):
        return False


def _doctest(text: str, names: Names) -> Done:
    """As in Otter, it runs to its end on a copy of the variables, and output must match exactly."""
    import doctest

    failures: list[Done] = []

    class Runner(doctest.DocTestRunner):
        def report_failure(self, out: Any, test: Any, example: Any, got: str) -> None:
            printed, wanted = (side.rstrip()[:MOST_CHARACTERS] for side in (got, example.want))
            failures.append(Done("wrong", printed or "None", wanted or "None", example.source))

        def report_unexpected_exception(
            self, out: Any, test: Any, example: Any, exc_info: Any
        ) -> None:
            failures.append(failure(exc_info[1], {})._replace(call=example.source))

    test = doctest.DocTest(doctest.DocTestParser().get_examples(text), names, "", None, None, text)
    with contextlib.redirect_stderr(io.StringIO()):
        Runner(verbose=False).run(test, clear_globs=False)
    return failures[0] if failures else Done("passed")
