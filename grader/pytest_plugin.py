"""The options of the pytest plugin. Every pytest run loads this, so it imports nothing more."""

import pytest

_OPTIONS = {
    "grader": ("PATH", True, "a file, notebook, folder or zip whose checks to run as tests"),
    "grader_exercise": ("ID", True, "an exercise to check (default: those that it defines)"),
    "grader_assignment": ("NAME", False, "an assignment to check"),
    "grader_course": ("DIR", False, "an instructor's own course, or a handout"),
    "grader_student": ("ID", False, "use this student's own numbers"),
}


# The annotations are quoted because pytest 6 lacks these classes.
def pytest_addoption(parser: "pytest.Parser") -> None:
    group = parser.getgroup("grader", "checking coursework with mlgrader")
    for name, (metavar, repeats, text) in _OPTIONS.items():
        flag, action = f"--{name.replace('_', '-')}", "append" if repeats else "store"
        group.addoption(flag, metavar=metavar, action=action, help=text)
        if repeats:
            parser.addini(name, text, "args")
        else:
            parser.addini(name, text)


def pytest_configure(config: "pytest.Config") -> None:
    if config.getoption("grader") or config.getini("grader"):
        from grader.student.pytest_checks import Checks

        config.pluginmanager.register(Checks(config), "mlgrader-checks")
    elif any(map(config.getoption, _OPTIONS)):
        raise pytest.UsageError("Name the work to check, as in --grader=hw1.py.")
