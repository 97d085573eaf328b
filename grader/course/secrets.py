"""Which of a course's code and data must stay with the instructor."""

import ast
import contextlib
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from grader.base.errors import CourseFault, GraderError
from grader.course.code import BUILT_IN
from grader.course.course import Course
from grader.course.imported import LINKED
from grader.course.slices import Name, Slice, Sources, without_docstrings

_LEAST_TELLING = 20  # Characters of code, without spaces, that do not match by chance.


class Secrets:
    """Reads every rubric of the course, since one assignment's judge may reach another's code."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self.sources = Sources(course.root)

    @cached_property
    def _rubrics(self) -> dict[str, dict[str, Any]]:
        rubrics = {}
        for id in self.course.rubrics:
            with contextlib.suppress(GraderError):  # A draft for a later week may be broken.
                rubrics[id] = self.course.rubric(id).data
        return rubrics

    def checks(self, id: str, hidden: bool) -> list[dict[str, Any]]:
        checks = self._rubrics[id].get("checks")
        checks = [c for c in checks if isinstance(c, dict)] if isinstance(checks, list) else []
        return [check for check in checks if bool(check.get("hidden")) == hidden]

    def _named(self, id: str, *values: Any) -> list[Name]:
        folder = self.course.rubrics[id].parent
        names = (text for text in texts(values) if re.fullmatch(r"\w{1,100}(\.\w{1,100})*", text))
        return [found for name in names if (found := self.sources.locate(name, folder))]

    @cached_property
    def functions(self) -> dict[Name, str]:
        """What rubrics name as anything but a public judge or property, and what each one is."""
        roles: dict[Name, str] = {}
        public: list[Name] = []
        for id, rubric in self._rubrics.items():
            shown, hidden = self.checks(id, hidden=False), self.checks(id, hidden=True)
            public += self._named(id, rubric.get("judge"), *_under(shown, "judge", "property"))
            roles |= dict.fromkeys(
                self._named(id, *_under(hidden, "judge", "property")), "a hidden check's code"
            )
        for id, rubric in self._rubrics.items():
            experiments = self._named(id, *_under(_mistakes(rubric), "judge", "test"))
            roles |= dict.fromkeys(experiments, "mistake code")
        roles = {name: role for name, role in roles.items() if name not in public}
        for id, rubric in self._rubrics.items():
            checks = [rubric, *self.checks(id, hidden=False), *self.checks(id, hidden=True)]
            roles |= dict.fromkeys(self._named(id, *_under(checks, "generate")), "a generator")
            roles |= dict.fromkeys(self._named(id, rubric.get("answer")), "a solution")
        return roles | self._wrong_solutions

    @cached_property
    def _wrong_solutions(self) -> dict[Name, str]:
        return {
            name: "mistake code"
            for id, rubric in self._rubrics.items()
            for name in self._named(id, *_under(_mistakes(rubric), "code"))
        }

    @cached_property
    def _other_right(self) -> list[Path]:
        return [
            (self.course.rubrics[id].parent / name).resolve()
            for id, rubric in self._rubrics.items()
            for name in texts(rubric.get("solutions"))
        ]

    @cached_property
    def _solution_bodies(self) -> dict[str, Name]:
        files = {
            id: self.course.code.find("reference", self.course.topic(id), id)
            for id in self._rubrics
        }
        names = [*self._wrong_solutions, *(Name(path, id) for id, path in files.items() if path)]
        return {
            body: name
            for name in names
            for statement in self.sources.about(*name)
            if isinstance(statement, (ast.FunctionDef, ast.ClassDef))
            for body in [_body(statement)]
            if len(body) >= _LEAST_TELLING
        }

    def solution_in(self, text: str) -> str:
        """The right or wrong solution whose body `text` holds, or nothing."""
        text = _squeezed(text)
        found = next((name for body, name in self._solution_bodies.items() if body in text), None)
        return self.label(found) if found else ""

    def label(self, name: Name) -> str:
        return f"{name.name} in {self.course.code.label(name.path)}"

    def objection(self, needed: Slice) -> str:
        """Why students may not have this code, or nothing if they may."""
        if any(path.is_relative_to(self.course.root / "reference") for path in needed.statements):
            return "uses the reference"
        if any(path.is_relative_to(at) for path in needed.statements for at in self._other_right):
            return "uses a solution"
        for name in sorted(needed.names & self.functions.keys()):
            return f"uses {self.functions[name]} ({self.label(name)})"
        if needed.is_dynamic:
            return "looks code up while it runs"
        copied = self.solution_in("".join(needed.files().values()))
        return copied and f"holds a copy of {copied}"

    @cached_property
    def data_files(self) -> list[Path]:
        """Every file under exercises/ that is not Python, and did not come with an import."""
        files, imported = visible_files(self.course.root / "exercises"), self.course.root / LINKED
        return [path for path in files if path.suffix != ".py" and imported not in path.parents]

    def said_in_public(self, id: str) -> list[str]:
        """The statement of one of the course's own exercises, and its public checks."""
        said = [f"'{text}'" for text in texts(self._rubrics[id].get("prompt"))]
        with contextlib.suppress(GraderError):
            if not (self.course.is_question(id) or self.course.is_imported(id)):
                stub = self.course.stub(id)
                said += [stub.source, *stub.imports]
        return said + self._said_by(id, self.checks(id, hidden=False))

    def _said_by(self, id: str, checks: list[dict[str, Any]]) -> list[str]:
        values = [value for check in checks for key, value in check.items() if key != "name"]
        named = self._named(id, *_under(checks, "generate", "judge", "property"))
        code = Slice(self.sources, named).files().values()
        return [*(f"'{text}'" for text in texts(values)), *code]

    @cached_property
    def hidden_data(self) -> list[Path]:
        """The data files that hidden checks name, and no statement or public check does."""
        if self.course.root == BUILT_IN or not self.data_files:
            return []
        hidden = [s for id in self._rubrics for s in self._said_by(id, self.checks(id, True))]
        if not (named := named_in(hidden, self.data_files)):
            return []
        public = named_in([s for id in self._rubrics for s in self.said_in_public(id)], named)
        return [path for path in named if path not in public]

    @property
    def unreadable_data(self) -> list[Path]:
        """The hidden data, but for files that a case names for the solution itself to open."""
        if not self.hidden_data:
            return []
        cases = []
        for id in self._rubrics:
            if named_in(self._said_by(id, self.checks(id, hidden=True)), self.hidden_data):
                with contextlib.suppress(GraderError, CourseFault):
                    cases += [c for check in self.course.key(id).checks for c in check.secret_cases]
        passed = [f"'{value}'" for case in cases for value in case.values() if type(value) is str]
        return [path for path in self.hidden_data if not named_in(passed, [path])]


def visible_files(folder: Path) -> list[Path]:
    """Without bytecode, or what editors and version control leave about."""
    found = []
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if not re.search(r"^\.|^__pycache__$|\.py[co]$|~$", path.name):
            found += [path] if path.is_file() else visible_files(path)
    return found


def named_in(said: Iterable[str], files: list[Path]) -> list[Path]:
    """The files whose name is in the text, or whose stem is there in quotes."""
    text = "\n".join(said)
    return [
        path
        for path in files
        if re.search(rf"(?<![\w.-]){re.escape(path.name)}\b", text)
        or re.search(rf"""["'`]{re.escape(path.stem)}["'`]""", text)
    ]


def texts(value: Any) -> Iterator[str]:
    """The text among YAML values, leaving out keys."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list, tuple)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from texts(item)


def _under(mappings: list[dict[str, Any]], *keys: str) -> list[Any]:
    return [mapping.get(key) for mapping in mappings for key in keys]


def _mistakes(rubric: dict[str, Any]) -> list[dict[str, Any]]:
    mistakes = rubric.get("mistakes")
    mistakes = mistakes.values() if isinstance(mistakes, dict) else ()
    return [mistake for mistake in mistakes if isinstance(mistake, dict)]


def _body(definition: ast.FunctionDef | ast.ClassDef) -> str:
    bare = without_docstrings(definition)
    assert isinstance(bare, (ast.FunctionDef, ast.ClassDef))
    return _squeezed("".join(map(ast.unparse, bare.body)))


def _squeezed(code: str) -> str:
    return re.sub(r"""\\n|[\s"'\\]""", "", code)
