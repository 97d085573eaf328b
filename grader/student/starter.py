"""The file that a student starts from: a script, a notebook or a form for answers."""

import ast
import json
import re
import textwrap
from collections.abc import Iterator
from typing import Any, Literal

from grader.base.errors import GraderError
from grader.base.text import listed
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.course.questions.students import checked, marker
from grader.course.schema import PredictionsSpec
from grader.course.stubs import Stub
from grader.student import answer_places, imported_starter
from grader.submission.names import bound_by, names_of

Form = Literal["script", "notebook", "answers"]

_WIDTH = 88
_VARIABLES = "Where a variable is set to `None`, write code that gives it its value."
_MARKER_NOTICE = "# The questions have your own numbers. Keep the next line."


def starter(
    course: Course,
    assignment: Assignment,
    form: Form = "script",
    student: str | None = None,
    course_path: str | None = None,
) -> str:
    """The file's text. `course_path` is where a notebook's check cells will find the course."""
    if course.imported_keys(assignment):
        first, *others = files = imported_starters(course, assignment, form, student, course_path)
        if others:
            raise GraderError(f"This assignment has {listed(list(files))}. Give -o a folder.")
        return files[first]
    return _own_starter(course, assignment, form, student, course_path)


def imported_starters(
    course: Course,
    assignment: Assignment,
    form: Form | None = None,
    student: str | None = None,
    course_path: str | None = None,
) -> dict[str, str]:
    """An imported assignment's files by name. With no `form`, each is as its source has it."""
    keys = course.imported_keys(assignment)
    files = imported_starter.own_files(keys, course_path)
    if form == "answers" or form == "script" and any(name.endswith(".ipynb") for name in files):
        ending = ".ipynb" if any(name.endswith(".ipynb") for name in files) else ".py"
        raise GraderError(f"This assignment's starter must be a file that ends in {ending}.")
    if form == "notebook":
        files = imported_starter.as_notebooks(files)
    rest, last = imported_starter.remainder(assignment, keys), list(files)[-1]
    if (rest.points or rest.manual) and last.endswith(".ipynb"):
        more = _own_starter(course, rest, "notebook", student, course_path)
        files[last] = imported_starter.joined(files[last], more)
    elif rest.points or rest.manual:
        files[last] += "\n\n" + _own_starter(course, rest, "script", student, course_path)
    return files


def _own_starter(
    course: Course, assignment: Assignment, form: Form, student: str | None, course_path: str | None
) -> str:
    parts = _Parts(course, assignment, "" if student is None else checked(student))
    if form == "notebook":
        return parts.notebook(course_path)
    return parts.script() if form == "script" else parts.answers()


class _Parts:
    def __init__(self, course: Course, assignment: Assignment, student: str) -> None:
        self.course, self.student = course, student
        self.ids = list(assignment.points)
        self.manual = assignment.manual
        self.title = " ".join(assignment.title.split()) or "Exercises"
        self.stubs = {id: course.stub(id) for id in self.ids if course.has_stub(id)}
        self.files = [id for id in self.ids if course.is_predictions(id)]
        self.bonus = assignment.bonus
        self.marker = f"{_MARKER_NOTICE}\n{marker(student)}" if student else ""

    def statement(self, id: str) -> str:
        if id in self.stubs:
            return self.stubs[id].statement
        if id in self.files:
            spec = self.course.rubric(id).read(PredictionsSpec)
            return f"{spec.prompt.strip()}\nHand in the file {spec.file}."
        return self.course.question(id).version(self.student).statement

    def heading(self, id: str) -> str:
        return " ".join(self.course.entry(id).title.split()) + " (bonus)" * (id in self.bonus)

    def prompt(self, id: str) -> str:
        return _comment(f"{self.heading(id)}\n{self.statement(id)}")

    def manual_prompt(self, id: str) -> str:
        return _comment(f"{answer_places.heading(id, self.manual[id])}\n{self.manual[id].prompt}")

    def instructions(self) -> str:
        code = "Replace each `raise NotImplementedError` with your code."
        rule = self.course.settings.imports
        if rule and rule.allow is not None:
            code += f" It may call only {' and '.join([*rule.allow, 'the standard library'])}."
        if rule and rule.forbid:
            code += f" It may not call {' or '.join(rule.forbid)}."
        answers = 'Replace each `None` with your answer, such as 0.125, [1, 2] or "b".'
        has_questions = any(map(self.course.is_question, self.ids))
        kinds = {stub.is_variable for stub in self.stubs.values()}
        lines = [code] * (False in kinds) + [_VARIABLES] * (True in kinds)
        by_hand = "Answers that a person marks must stay in the places given for them."
        return "\n".join(lines + [answers] * has_questions + [by_hand] * bool(self.manual))

    def script(self) -> str:
        header = _comment(f"{self.title}\n\n{self.instructions()}")
        top = "\n\n".join(filter(None, [header, self.marker, _imports(list(self.stubs.values()))]))
        bodies = [self._script_part(id) for id in self.ids]
        for id, item in self.manual.items():
            bodies.append(f"{self.manual_prompt(id)}\n{answer_places.script_place(id, item)}")
        return "\n\n\n".join([top, *bodies]) + "\n"

    def _script_part(self, id: str) -> str:
        if id in self.files:
            return self.prompt(id)
        if id not in self.stubs:
            return f"{self.prompt(id)}\n{id} = None"
        if not self.stubs[id].is_variable:
            return "# This one is a bonus.\n" * (id in self.bonus) + self.stubs[id].source
        return f"{self.prompt(id)}\n{self.stubs[id].source}\n# End of {id}. Keep this line."

    def answers(self) -> str:
        if self.stubs:
            raise GraderError(
                f"{next(iter(self.stubs))} needs code, which a YAML file cannot hold. "
                "Write a .py file or a notebook, or choose only questions."
            )
        how = "Write each answer after its colon, such as 0.125, [1, 2] or b."
        bodies = [self.prompt(id) + f"\n{id}:" * (id not in self.files) for id in self.ids]
        bodies += [
            f"{self.manual_prompt(id)}\n{answer_places.form_place(id)}" for id in self.manual
        ]
        header = _comment(f"{self.title}\n\n{how}")
        return "\n\n".join(filter(None, [header, self.marker, "format: 1", *bodies])) + "\n"

    def notebook(self, course_path: str | None) -> str:
        parts = [answer_places.StarterCell(*cell) for cell in self._cells(course_path)]
        for id, item in self.manual.items():
            parts += answer_places.notebook_cells(id, item)
        cells = [_cell(number, *part) for number, part in enumerate(parts)]
        metadata = {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
        }
        notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
        return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"

    def _cells(self, course_path: str | None) -> Iterator[tuple[str, str]]:
        options = {"course": course_path, "student": self.student}
        keywords = "".join(f", {name}={value!r}" for name, value in options.items() if value)
        checking = "Run the cell below an answer to check it."
        yield "markdown", f"# {_escaped(self.title)}\n\n{self.instructions()}\n{checking}"
        imports = _imports(list(self.stubs.values()))
        yield "code", "\n\n".join(filter(None, [self.marker, imports, "import grader"]))
        for id in self.ids:
            formula = " ".join(str(self.course.rubric(id).data.get("formula") or "").split())
            statement = self.statement(id)
            statement = statement if id in self.stubs else statement.replace("\n", "\n\n")
            parts = [f"## {_escaped(self.heading(id))}", formula and f"$${formula}$$"]
            yield "markdown", "\n\n".join(filter(None, [*parts, _markdown(statement)]))
            blank = "" if id in self.files else f"{id} = None"
            yield "code", self.stubs[id].source if id in self.stubs else blank
            is_function = id in self.stubs and not self.stubs[id].is_variable
            yield "code", f"grader.check({id if is_function else json.dumps(id)}{keywords})"


def _cell(number: int, kind: str, text: str, tags: tuple[str, ...]) -> dict[str, Any]:
    cell: dict[str, Any] = {"cell_type": kind, "id": f"cell-{number}", "metadata": {}}
    if tags:
        cell["metadata"]["tags"] = list(tags)
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    return cell | {"source": text.splitlines(keepends=True)}


def _comment(text: str) -> str:
    wrapped = (
        textwrap.wrap(line, _WIDTH - 2, break_long_words=False, break_on_hyphens=False) or [""]
        for line in text.splitlines()
    )
    return "\n".join(f"# {line}".rstrip() for lines in wrapped for line in lines)


def _markdown(statement: str) -> str:
    """Examples and indented blocks are code. The rest is text, with `code` in it."""
    paragraphs = []
    for paragraph in statement.split("\n\n"):
        text, prompt, example = paragraph.partition(">>> ")
        if text.strip():
            paragraphs.append(text.rstrip() if text.startswith("    ") else _escaped(text.rstrip()))
        if prompt:
            paragraphs.append(f"```python\n{prompt}{example}\n```")
    return "\n\n".join(paragraphs)


def _escaped(text: str) -> str:
    return re.sub(r"(`[^`]*`)|[$*<_\\]", lambda found: found[1] or f"\\{found[0]}", text)


def _imports(stubs: list[Stub]) -> str:
    """The stubs' imports, cut down to the names that they use."""
    kept: dict[str, set[str]] = {}
    for stub in stubs:
        used = names_of(ast.parse(stub.source)).reads
        for node in ast.parse("\n".join(stub.imports)).body:
            assert isinstance(node, (ast.Import, ast.ImportFrom))
            start = _import_start(node)
            for alias in node.names:
                name = bound_by(alias)
                if name in used or name == "*" or "__future__" in start:
                    kept.setdefault(start, set()).add(ast.unparse(alias))
    plain = [f"import {name}" for name in sorted(kept.pop("import", ()))]
    named = [f"{start} {', '.join(sorted(names))}" for start, names in sorted(kept.items())]
    return "\n".join(sorted(named + plain, key=lambda line: "__future__" not in line))


def _import_start(node: ast.Import | ast.ImportFrom) -> str:
    if isinstance(node, ast.Import):
        return "import"
    package = ["exercises"] * bool(node.level) + [node.module or ""]
    return f"from {'.'.join(filter(None, package))} import"
