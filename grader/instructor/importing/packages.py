"""The packages that an imported assignment needs, by the names that pip knows them by."""

import re
import sys
from collections.abc import Iterable
from importlib.metadata import packages_distributions
from importlib.util import find_spec
from pathlib import Path

from grader.base import packages
from grader.base.errors import GraderError
from grader.grading.imported.trial import lacking
from grader.instructor.importing.draft import Draft
from grader.sandbox.inside.imported.messages import Done
from grader.sandbox.inside.imported.tools import STOOD_IN_FOR
from grader.submission.imports import imported_modules


def imported(draft: Draft, solution: Iterable[str]) -> list[str]:
    """What the solution, the tests and the helper modules import, other than each other."""
    tests = [test.code for spec in draft.exercises.values() for test in spec.tests]
    helpers = [p.read_text("utf-8", "replace") for n, p in draft.files.items() if n.endswith(".py")]
    text = "\n".join([*solution, *tests, *draft.suite.test_files.values(), *helpers])
    names = {module.partition(".")[0] for module in imported_modules(text.replace(">>> ", ""))}
    files = [*draft.files, *draft.solution, *draft.suite.test_files]
    own = {word for file in files for word in re.split(r"[/.]", file)}
    ours = {*STOOD_IN_FOR, "exercises", "reference", "rubrics", "__main__"}
    return sorted(filter(str.isidentifier, names - own - ours - sys.stdlib_module_names))


def installed(modules: list[str]) -> tuple[list[str], list[str]]:
    """The projects of the modules that this machine has, and the modules that it lacks."""
    projects = packages_distributions() if modules else {}
    present = {projects[name][0] for name in modules if name in projects}
    return sorted(present), [name for name in modules if not find_spec(name)]


def require(source: Path, errors: list[Done]) -> None:
    """Raises GraderError if any of these errors is the lack of a module."""
    for module in lacking(errors):
        if module == source.resolve().name and source.is_dir():
            raise GraderError(f"{source} imports itself as {module}. Give the folder above it.")
        fix = packages.advice(module) or " If it is a package, install it beside mlgrader."
        raise GraderError(
            f"{source} needs {module}, which is neither installed nor among its files.{fix}"
        )
