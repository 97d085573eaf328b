"""The `# ASSIGNMENT CONFIG` cell: what bears on scores, and the files that it names."""

import os
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from grader.base.encodings import decode
from grader.instructor.importing.draft import files_under
from grader.instructor.importing.notebook import Json, Notebook
from grader.instructor.importing.otter import blocks


class Seed(Struct):
    variable: str | None = None
    autograder_value: int | None = None
    student_value: int | None = None


class Generate(Struct):
    seed: int | None = None
    seed_variable: str | None = None
    points_possible: float | None = None
    score_threshold: float | None = None
    grade_from_log: bool = False
    plugins: list[Any] = []


class Tests(Struct):
    ok_format: bool = True


class _Written(Struct):
    name: Any = None
    files: list[str] | None = None
    autograder_files: list[str] | None = None
    student_files: list[str] | None = None
    tests: Tests | None = None
    seed: Seed | None = None
    generate: Generate | bool | None = None
    plugins: list[Any] | None = None
    requirements: Any = None
    environment: Any = None


class Settings:
    """Keys that only shape Otter's own outputs, such as its PDFs, are passed over."""

    def __init__(self, notebook: Notebook) -> None:
        self._notebook, self._number = notebook, 1
        merged: Json = {}
        for cell in blocks.settings_cells(notebook):
            self._number = cell.number
            own = blocks.read_yaml(notebook, cell.number, cell.text)
            if file := own.get("config_file"):
                text = decode(self._path("config_file", str(file)).read_bytes())
                merged |= blocks.read_yaml(notebook, cell.number, text)
            merged |= own
        try:
            self._written = written = msgspec.convert(merged, _Written)
        except msgspec.ValidationError as error:
            raise notebook.error(self._number, f"these settings are wrong: {error}.") from None
        self.doctests = (written.tests or Tests()).ok_format
        self.seed = written.seed or Seed()
        self.generate = written.generate if isinstance(written.generate, Generate) else Generate()

    def files(self, key: str) -> dict[str, Path]:
        """The files listed under `key`, by the names that they have beside the notebook."""
        found: dict[str, Path] = {}
        for name in getattr(self._written, key) or ():
            path = self._path(key, name)
            inside = os.path.relpath(path, self._notebook.path.parent).replace(os.sep, "/")
            if path.is_dir():  # Otter keeps only the last part of a folder's path.
                last = os.path.basename(os.path.abspath(path))
                found |= {f"{last}/{inner}": file for inner, file in files_under(path).items()}
            elif inside.startswith("../"):
                problem = f"`{key}` names {name}, which is outside the notebook's folder."
                raise self._notebook.error(self._number, problem)
            else:
                found[inside] = path
        return found

    def _path(self, key: str, name: str) -> Path:
        if not os.path.exists(path := self._notebook.path.parent / name):
            raise self._notebook.error(self._number, f"`{key}` names {name}, which is not there.")
        return path

    def seeding(self) -> str:
        """The code that Otter runs before each cell when it grades."""
        variable, seed = self.generate.seed_variable, self.generate.seed
        if self.seed.variable:
            variable, seed = self.seed.variable, self.seed.autograder_value
        if seed is None:
            return ""
        if variable:
            return f"{variable} = {seed}"
        return f"__import__('numpy').random.seed({seed}); __import__('random').seed({seed})"

    def left_out(self) -> list[str]:
        """The settings that have no effect here."""
        written, generate = self._written, self.generate
        unused = {
            "`plugins` are not run.": written.plugins or generate.plugins,
            "`score_threshold` is not applied: students get the points that they earned.": (
                generate.score_threshold is not None
            ),
            "`grade_from_log` is not used: the notebook itself is run.": generate.grade_from_log,
            "`requirements` and `environment` are not installed. Grading uses the packages that "
            "are beside mlgrader.": written.requirements or written.environment,
        }
        return [self._notebook.about(self._number, text) for text, used in unused.items() if used]
