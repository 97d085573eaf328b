"""Which package may import which."""

import ast
import graphlib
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


# Each imports only from those before it. The doors are the public names, and come last.
ORDER = [
    "base",
    "values",
    "results",
    "submission",
    "sandbox",
    "judge",
    "course",
    "repair",
    "grading",
    "report",
    "student",
    "instructor",
    "platforms",
    "batch",
    "marking",
    "gradescope",
    "cli",
]
DOORS = ["__init__", "__main__", "authoring", "pytest_plugin", "questions", "starter"]


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def engine_imports():
    """For each module, those that it imports anywhere, even inside a function."""
    graph = {module_name(path): set() for path in (ROOT / "grader").rglob("*.py")}
    for path, name in imports("grader"):
        module = name if name in graph else name.rpartition(".")[0]
        if module in graph and module != "grader":
            graph[module_name(path)].add(module)
    return graph


def test_the_engine_imports_run_one_way():
    def rank(module):
        return [*ORDER, *DOORS].index(f"{module}.__init__".split(".")[1])

    pairs = [(module, used) for module, uses in engine_imports().items() for used in uses]
    assert len(pairs) > 500
    assert [(module, used) for module, used in pairs if rank(used) > rank(module)] == []


def test_no_modules_form_a_circle():
    graph = engine_imports()
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(graph)


def test_only_the_doors_lie_loose_at_the_top():
    loose = [path for path in (ROOT / "grader").iterdir() if path.is_file()]
    assert len(loose) <= 6
    assert {path.stem for path in loose if path.suffix == ".py"} <= set(DOORS)


def test_tests_mirror_the_packages():
    folders = {path.parts[-2] for path in (ROOT / "tests").glob("*/test_*.py")}
    assert folders - {*ORDER, "reference", "rubrics", "benchmarks", "examples"} == set()
