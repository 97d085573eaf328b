"""Which top-level package may import which."""

import ast
import sys

import pytest

from tests.running import ROOT

ALLOWED = {
    "reference": ("reference", "numpy", "scipy"),
    "exercises": ("exercises", "numpy", "pandas"),
    "rubrics": (
        "rubrics",
        "reference",
        "exercises",
        "grader.authoring",
        "numpy",
        "scipy",
        "pandas",
    ),
}


def imports(package):
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


def within(name, packages):
    return any(f"{name}.".startswith(f"{package}.") for package in packages)


@pytest.mark.parametrize("package", ALLOWED)
def test_the_course_imports_only_what_it_may(package):
    found = list(imports(package))
    allowed = (*ALLOWED[package], *sys.stdlib_module_names)
    assert found
    assert [(path, name) for path, name in found if not within(name, allowed)] == []


def test_the_engine_imports_nothing_of_the_course():
    assert [(path, name) for path, name in imports("grader") if within(name, ALLOWED)] == []
