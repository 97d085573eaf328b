"""Stand-ins for the modules of other graders, which notebooks and tests go on importing."""

import functools
import importlib.util
import os
import re
import sys
from collections.abc import Callable, Collection
from types import ModuleType
from typing import Any

Decorator = Callable[[Any], Any]
STOOD_IN_FOR = ("otter", "gradescope_utils", "nose", "grader")


def _install(name: str, **members: object) -> None:
    """Makes a module, and the packages above it."""
    module = sys.modules[name] = ModuleType(name)
    vars(module).update(members, __path__=[])
    package, _, member = name.rpartition(".")
    if package:
        if package not in sys.modules:
            _install(package)
        setattr(sys.modules[package], member, module)


def install_otter(ask: Callable[[str], None] = lambda question: None) -> None:
    """Has Otter's `check`, and the one in our own starters, call `ask` with the question."""

    def check(question: object = "", *args: object, **kwargs: object) -> None:
        if isinstance(question, str):
            ask(question)

    class Notebook:
        """Under grading Otter exports nothing, and `check_all` does nothing."""

        def __init__(self, *args: object, **kwargs: object) -> None:
            self.check = check

        def __getattr__(self, name: str) -> Callable[..., None]:
            if name.startswith("_"):
                raise AttributeError(name)
            return lambda *args, **kwargs: None

    _install("otter", Notebook=Notebook)
    vars(sys.modules["grader"])["check"] = check


def install_nose() -> None:
    """Older nbgrader courses assert with nose, which no longer runs on current Python."""
    if importlib.util.find_spec("nose"):
        return

    def member(name: str) -> object:
        import unittest

        case = unittest.TestCase()
        methods = {
            re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", own): getattr(case, own)
            for own in dir(case)
            if own.startswith("assert")
        }
        methods |= {"ok_": case.assertTrue, "eq_": case.assertEqual}
        methods |= {f"{own}s": method for own, method in methods.items() if own.endswith("equal")}
        if name == "__all__":
            return list(methods)
        if name not in methods:
            raise AttributeError(name)
        return methods[name]

    _install("nose.tools", __getattr__=member)


def install_gradescope(handed_in: Collection[str]) -> None:
    """The decorators of gradescope-utils set the same attributes as the real ones."""

    def check_submitted_files(paths: Collection[str], base: str = "") -> list[str]:
        return [path for path in paths if os.path.normpath(path) not in handed_in]

    package = "gradescope_utils.autograder_utils"
    _install("gradescope_utils")
    _install(package)
    _install(f"{package}.json_test_runner", JSONTestRunner=None)
    _install(f"{package}.files", check_submitted_files=check_submitted_files, SUBMISSION_BASE=".")
    _install(
        f"{package}.decorators",
        weight=lambda val: _setting("__weight__", val),
        number=lambda val: _setting("__number__", str(val)),
        visibility=lambda val: _setting("__visibility__", val),
        hide_errors=lambda val="Test failed": _setting("__hide_errors__", val),
        tags=lambda *tags: _setting("__tags__", tags),
        partial_credit=lambda weight: _with_setter("__weight__", weight, "set_score"),
        leaderboard=lambda column_name, sort_order="desc": _with_setter(
            "__leaderboard_column__", column_name, "set_leaderboard_value"
        ),
    )


def _setting(attribute: str, value: object) -> Decorator:
    def decorate(test: Any) -> Any:
        setattr(test, attribute, value)
        return test

    return decorate


def _with_setter(attribute: str, value: object, setter: str) -> Decorator:
    """Passes the test a function called `setter`, and keeps what that is given in `__score__`."""

    def decorate(test: Any) -> Any:
        @functools.wraps(test)
        def with_setter(*args: object, **kwargs: object) -> object:
            keep = functools.partial(setattr, with_setter, "__score__")
            return test(*args, **kwargs | {setter: keep})

        return _setting(attribute, value)(with_setter)

    return decorate
