"""A question's test cells as tests, and how its points are shared among them."""

import ast
import re

from msgspec import Struct

from grader.course.imported import ImportedTest
from grader.instructor.importing.notebook import Cell, Notebook, saved_text
from grader.instructor.importing.otter.blocks import Question, read_yaml

_CONFIG = re.compile(
    r"""(?:.\s*=\s*)?"{1,3}\s*#\s*BEGIN\s*TEST\s*CONFIG[^\n]*\n(.*?)"""
    r"""^"{1,3}\s*#\s*END\s*TEST\s*CONFIG[^\n]*""",
    re.IGNORECASE | re.DOTALL | re.MULTILINE,
)
_HIDDEN = re.compile(r"[ \t]*#.*\bhidden\b", re.IGNORECASE)
_CONTINUES = re.compile(r"\s|(?:elif|else|except|finally)\b")


class _Settings(Struct):
    points: float | None = None
    hidden: bool | None = None
    failure_message: str | None = None


def read_tests(
    notebook: Notebook, question: Question, doctests: bool, left_out: list[str]
) -> list[ImportedTest]:
    """The question's tests with their points. What is odd about them is added to `left_out`."""
    found: dict[object, tuple[_Settings, str]] = {}
    for cell in question.block("tests"):
        settings, tree = _read(notebook, cell)
        if doctests:
            found[cell.number] = settings, _doctest(tree, cell)
            continue
        function = tree.body[0] if 0 < len(tree.body) <= 2 else None
        if not isinstance(function, ast.FunctionDef):
            raise notebook.error(
                cell.number, "with `ok_format: false`, a test is one function and a call of it."
            )
        if function.name in found:
            problem = f"{function.name} replaces an earlier test of that name, as it does in Otter."
            left_out.append(notebook.about(cell.number, problem))
        found[function.name] = settings, ast.unparse(function)
    try:
        shares = _shares(question.settings.points, [s.points for s, _ in found.values()])
    except ValueError as error:
        raise notebook.error(question.number, f"in {question.name}, {error}") from None
    return [
        ImportedTest(f"Test {number}", points, bool(s.hidden), code, s.failure_message or "")
        for number, (points, (s, code)) in enumerate(zip(shares, found.values()), 1)
    ]


def visible_cells(notebook: Notebook, question: Question) -> list[Cell]:
    """The question's test cells that are not hidden."""
    return [cell for cell in question.block("tests") if not _read(notebook, cell)[0].hidden]


def _read(notebook: Notebook, cell: Cell) -> tuple[_Settings, ast.Module]:
    if cell.kind != "code":
        raise notebook.error(cell.number, "a block of tests may hold only code cells.")
    settings, code = _Settings(), cell.text
    if config := _CONFIG.match(code):
        settings = read_yaml(notebook, cell.number, config[1], _Settings)
        code = code[config.end() :]
    if settings.hidden is None:
        settings.hidden = bool(_HIDDEN.match(cell.text))
    try:
        return settings, ast.parse(code)
    except (SyntaxError, ValueError, RecursionError) as error:
        problem = getattr(error, "msg", error)
        raise notebook.error(cell.number, f"this test is not valid Python: {problem}.") from None


def _doctest(tree: ast.Module, cell: Cell) -> str:
    """The code behind prompts. All that the cell showed is expected of its last statement."""
    for node in ast.walk(tree):  # A type hint's name need not exist in a student's notebook.
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef):
            node.returns = None
    lines = [
        ("... " if _CONTINUES.match(line) else ">>> ") + line
        for line in ast.unparse(tree).split("\n")
        if line
    ]
    shown = ""
    for output in cell.outputs:
        data = output.get("data")
        shown += saved_text(output.get("text"))
        shown += saved_text(data.get("text/plain")) if isinstance(data, dict) else ""
    return "\n".join([*lines, shown]).rstrip("\n") + "\n"


def _shares(
    total: float | list[float | None] | dict[str, float] | None, own: list[float | None]
) -> list[float]:
    """Tests with no points of their own share what is left of the question's.

    A question with no points is worth 1, unless some test has points: then the others earn nothing.
    """
    if not own:
        return []
    if isinstance(total, dict):
        total = total.get("each", 1) * len(own)
    if isinstance(total, list):
        if len(total) != len(own):
            raise ValueError(f"`points` lists {len(total)} values for {len(own)} tests.")
        return _shares(None, total)
    given = sum(points or 0 for points in own)
    if total is None:
        total = given or 1
    if not all(0 <= (points or 0) <= 1e6 for points in [total, *own]):
        raise ValueError("points must be between 0 and a million.")
    if given > total + 1e-9:
        raise ValueError(f"the tests have {given:g} points, and the question only {total:g}.")
    share = max(total - given, 0) / max(own.count(None), 1)
    return [share if points is None else points for points in own]
