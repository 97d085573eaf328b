"""Running test files, with unittest as Gradescope does or with pytest."""

import contextlib
import importlib
import inspect
import math
import os
import sys
from collections.abc import Callable, Iterator
from typing import Any

from grader.sandbox.inside.imported import tools
from grader.sandbox.inside.imported.clock import Clock
from grader.sandbox.inside.imported.failures import failure
from grader.sandbox.inside.imported.messages import Done, Ended, RunFiles, Starting
from grader.sandbox.inside.link import Link

_PYTEST_OPTIONS = ["-q", "--tb=no", "--capture=sys", "--continue-on-collection-errors"]
_PYTEST_OPTIONS += ["--rootdir=.", "--confcutdir=.", "--basetemp=.pytest", "-c", "pytest.ini"]
_PYTEST_OPTIONS += ["-pno:cacheprovider", "-pno:faulthandler", "-o", "addopts="]
_WEIGHTS = ("weight", "points")  # As in @pytest.mark.weight(2).


class FileRun:
    """Tells the grader of each test as it starts and ends."""

    def __init__(self, order: RunFiles, link: Link, printed: Callable[[], str]) -> None:
        self._order, self._link, self._printed = order, link, printed
        self._clock = Clock()
        self._problems: list[Done] = []
        self._done = Done("passed")
        self._texts = {}
        for name in order.files:
            with open(name, encoding="utf-8") as file:
                self._texts[name] = file.read()

    def run(self) -> None:
        tools.install_gradescope(self._order.handed_in)
        self._clock.start(self._order.seconds)
        try:
            self._pytest() if self._order.runner == "pytest" else self._unittest()
        except BaseException as error:
            self._problem(error)
        self._clock.stop()
        self._link.send(Ended(self._problems[:20]))

    def _problem(self, error: BaseException) -> None:
        done = failure(error, self._texts)._replace(printed=self._printed())
        self._problems.append(done._replace(outcome="timeout") if self._clock.expired else done)

    def _start(self, id: str, test: Any, hidden: bool = False, weight: Any = None) -> None:
        self._clock.stop()
        code = getattr(inspect.unwrap(test), "__code__", None)
        visibility = getattr(test, "__visibility__", None)
        weight = getattr(test, "__weight__", weight)
        starting = Starting(
            id,
            (inspect.getdoc(test) or "").partition("\n")[0][:200],
            None if weight is None else float(weight),
            hidden or hasattr(test, "__hide_errors__") or visibility not in (None, "visible"),
            hasattr(test, "__leaderboard_column__"),
            os.path.relpath(code.co_filename).replace(os.sep, "/") if code else "",
            code.co_firstlineno if code else 0,
            visibility == "visible",
        )
        self._link.send(starting)
        self._done = Done("passed")
        self._clock.start(self._link.obey().value)

    def _note(self, error: BaseException | None) -> None:
        """Keeps a test's first failure. With no error, the test was skipped."""
        if self._done.outcome == "passed":
            self._done = failure(error, self._texts) if error else Done("skipped")

    def _finish(self, test: Any) -> None:
        self._clock.stop()
        done = Done("timeout") if self._clock.expired else self._done
        given = getattr(test, "__dict__", {}).pop("__score__", None)
        score = None
        with contextlib.suppress(TypeError, ValueError):  # A leaderboard's value may be text.
            score = float(given) if math.isfinite(float(given)) else 0.0
        self._link.send(done._replace(score=score, printed=self._printed()))
        self._clock.start(self._order.seconds)  # For what is set up between tests.

    def _unittest(self) -> None:
        import unittest

        run = self
        ids: dict[Any, str] = {}

        class Result(unittest.TestResult):
            def startTest(self, test: Any) -> None:
                super().startTest(test)
                run._start(ids[test], getattr(test, test._testMethodName))

            def stopTest(self, test: Any) -> None:
                super().stopTest(test)
                run._finish(getattr(test, test._testMethodName))

            def addError(self, test: Any, err: Any) -> None:
                is_test = isinstance(test, unittest.TestCase)  # Or else setUpClass or the like.
                run._note(err[1]) if is_test else run._problem(err[1])

            addFailure = addError

            def addSubTest(self, test: Any, subtest: Any, err: Any) -> None:
                if err:
                    run._note(err[1])

            def addSkip(self, test: Any, *reason: Any) -> None:
                run._note(None)

            addExpectedFailure = addUnexpectedSuccess = addSkip  # type: ignore[assignment]

        for file in self._order.files:
            try:
                found = unittest.defaultTestLoader.loadTestsFromModule(_imported(file))
            except BaseException as error:
                self._problem(error)
                continue
            for test in _flattened(found):
                id = f"{file}::{type(test).__name__}::{test._testMethodName}"
                if id not in self._order.skip:
                    ids[test] = id
        result = Result()
        result.buffer = True
        unittest.TestSuite(ids).run(result)

    def _pytest(self) -> None:
        import pytest

        run = self

        class Plugin:
            failed = False

            def pytest_collection_modifyitems(self, items: list[Any]) -> None:
                items[:] = [item for item in items if item.nodeid not in run._order.skip]

            def pytest_exception_interact(self, node: Any, call: Any, report: Any) -> None:
                error = call.excinfo.value
                if isinstance(node, pytest.Item):
                    run._note(error)
                else:  # pytest wraps a failed import in an error of its own.
                    run._problem(error.__cause__ or error)

            def pytest_runtest_logreport(self, report: Any) -> None:
                if report.skipped:
                    run._note(None)
                self.failed = self.failed or report.failed

            @pytest.hookimpl(hookwrapper=True)
            def pytest_runtest_protocol(self, item: Any) -> Iterator[None]:
                test, self.failed = getattr(item, "obj", None), False
                weights = [m.args[0] for m in item.iter_markers() if m.name in _WEIGHTS and m.args]
                run._start(item.nodeid, test, bool(item.get_closest_marker("hidden")), *weights[:1])
                yield
                if self.failed:
                    run._note(AssertionError("the test failed"))
                run._finish(test)

        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        sys.modules.pop("conftest", None)
        status = pytest.main([*_PYTEST_OPTIONS, *self._order.files], [Plugin()])
        if status == pytest.ExitCode.USAGE_ERROR:  # Its conftest.py failed to import.
            for file in self._order.files:
                if os.path.exists(conftest := os.path.join(os.path.dirname(file), "conftest.py")):
                    _imported(conftest)


def _imported(file: str) -> Any:
    """Imports a test file: as part of its package if it is in one, or else from its own folder."""
    folder, name = os.path.split(file.removesuffix(".py"))
    sys.path.insert(1, os.path.abspath(folder))
    if folder and os.path.exists(os.path.join(folder, "__init__.py")):
        name = f"{folder}/{name}".replace("/", ".")
    return importlib.import_module(name)


def _flattened(suite: Any) -> Iterator[Any]:
    for member in suite:
        yield from _flattened(member) if hasattr(member, "addTest") else [member]
