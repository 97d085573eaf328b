"""Reading an nbgrader source folder, by the rules of nbgrader 0.9."""

import fnmatch
import re
from pathlib import Path

import msgspec
from msgspec import Struct

from grader.base.errors import GraderError
from grader.course import manual
from grader.course.imported import ImportedTest, Suite
from grader.course.schema import ManualSpec, Points
from grader.instructor.importing.draft import Draft, files_under
from grader.instructor.importing.nbgrader_settings import Settings
from grader.instructor.importing.notebook import Cell, Notebook, heading, model_answer, written
from grader.instructor.importing.regions import Unbalanced, without_regions
from grader.submission import magics

_AUTOTEST = re.compile(r"^[ \t]*#+ *(?:HASHED )?AUTOTEST\b", re.MULTILINE)


class _Marks(Struct):
    grade_id: str = ""
    grade: bool = False
    solution: bool = False
    locked: bool = False
    task: bool = False
    points: Points | None = None


def has_marks(notebook: Notebook) -> bool:
    """Whether nbgrader has marked any cell as an answer, a test or a task."""
    marks = [cell.metadata.get("nbgrader") for cell in notebook.cells]
    roles = ("grade", "solution", "task")
    return any(isinstance(mark, dict) and any(map(mark.get, roles)) for mark in marks)


def read_source(folder: Path, notebooks: list[Notebook], name: str) -> Draft:
    """Reads the assignment that `nbgrader generate_assignment` would make of these notebooks."""
    settings = Settings(folder)
    suite = Suite(name=name, tool="nbgrader", seconds=settings["timeout"])
    suite.restore_deleted = settings["add_missing_cells"]
    suite.harmless_stderr = settings["pattern"] if settings["enabled"] else ""
    try:
        re.compile(suite.harmless_stderr)
    except re.error as error:
        raise GraderError(f"{settings.folder}: IgnorePattern.pattern is wrong: {error}.") from None
    draft = Draft(suite, left_out=settings.left_out)
    for notebook in notebooks:
        _Reader(draft, settings, notebook).read()
    if len(notebooks) == 1:
        draft.title = heading(cell for cell in notebooks[0].cells[:3] if cell.text.startswith("# "))
    for file, path in files_under(folder).items():
        patterns = ["nbgrader_config.py", *map(str, settings["ignore"])]
        is_ignored = any(fnmatch.filter(file.split("/"), pattern) for pattern in patterns)
        if not is_ignored and not (file.endswith(".ipynb") and "/" not in file):
            draft.add_file(file, path)
    editable = settings["exclude_overwriting"].get(folder.resolve().name, [])
    suite.editable_files = [file for file in draft.files if file in editable]
    return draft


class _Reader:
    """Adds one notebook to a draft."""

    def __init__(self, draft: Draft, settings: Settings, notebook: Notebook) -> None:
        self.draft, self.settings, self.notebook = draft, settings, notebook
        self.file = notebook.path.name
        self.code_cells = draft.suite.notebooks[self.file] = {}
        self.starter: list[Cell] = []
        self.solution: list[Cell] = []  # With no hidden test, for `new exercise` to learn from.
        self.stubs: list[str] = []  # The answer cells that the next test is likely to be about.
        self.prose: list[Cell] = []  # Since the last answer.
        self.was_test = False

    def read(self) -> None:
        cells = [*self._included("header"), *self.notebook.cells, *self._included("footer")]
        ids = set()
        for cell in cells:
            marks = self._marks(cell)
            if marks.grade_id and marks.grade_id in ids:
                raise self.notebook.error(cell.number, f'the id "{marks.grade_id}" is used twice.')
            ids.add(marks.grade_id)
            try:
                self._cell(cell, marks)
            except Unbalanced as error:
                raise self.notebook.error(cell.number, str(error)) from None
        self.draft.suite.starters[self.file] = written(self.starter)
        self.draft.solution[self.file] = written(self.solution).encode()

    def _included(self, which: str) -> list[Cell]:
        name = self.settings[which]
        return Notebook(self.settings.folder / name).cells if name else []

    def _marks(self, cell: Cell) -> _Marks:
        try:
            marks = msgspec.convert(cell.metadata.get("nbgrader") or {}, _Marks, strict=False)
        except msgspec.ValidationError as error:
            raise self.notebook.error(cell.number, f"its nbgrader metadata: {error}.") from None
        if (marks.grade or marks.solution or marks.task) and not marks.grade_id:
            raise self.notebook.error(cell.number, "this nbgrader cell has no id. Give it one.")
        if (marks.grade or marks.task) and marks.points is None:
            raise self.notebook.error(cell.number, f'"{marks.grade_id}" has no points.')
        if "checksum" in cell.metadata.get("nbgrader", ()) and self._is_stub(cell, marks):
            self.draft.left_out.append(
                self.notebook.about(cell.number, "it has no solution. Is this a released copy?")
            )
        if cell.kind == "code" and _AUTOTEST.search(cell.text):
            raise self.notebook.error(
                cell.number,
                "only nbgrader can expand AUTOTEST. Run `nbgrader generate_assignment "
                "--source_with_tests`, and import the folder in source_with_tests.",
            )
        return marks

    def _is_stub(self, cell: Cell, marks: _Marks) -> bool:
        return marks.solution and cell.text.strip() == self.settings["code_stub"].strip()

    def _cell(self, cell: Cell, marks: _Marks) -> None:
        graded = self._without_solution(cell, marks)
        given = self._without(self._without(graded, "test"), "mark_scheme")
        is_answer = marks.solution or graded != cell.text
        is_test = cell.kind == "code" and not is_answer and (marks.grade or given != graded)
        if cell.kind == "code" and marks.grade_id:
            is_locked = marks.locked and not marks.solution and not is_test
            self.code_cells[marks.grade_id] = given if is_locked else None
        handed_out = cell.saying(given)
        self.solution.append(handed_out if is_test else cell)
        if marks.task:
            self._add_task(handed_out, cell, marks)
        elif is_test and marks.grade_id:
            command = magics.cell_command(graded.split("\n"))
            if command and command.skipped:  # Skipping it would pass everyone.
                raise self.notebook.error(cell.number, "only tests in Python can be run.")
            self._add_test(graded, given, marks)
            self.starter.append(handed_out)
        elif marks.grade:
            self._add_manual(handed_out, cell, marks)
        else:
            self.starter.append(handed_out)
        if is_answer and cell.kind == "code":
            self.stubs = [*([] if self.was_test else self.stubs), given.strip()]
            self.draft.answer_code.setdefault(self.file, []).append(cell.text)
        if is_test or is_answer:
            self.was_test = is_test
        if marks.grade or marks.task:
            self.prose = []
        elif cell.kind == "markdown" and not is_answer:
            self.prose.append(handed_out)

    def _without_solution(self, cell: Cell, marks: _Marks) -> str:
        """An answer cell with no marked region is all solution."""
        stub = self.settings["code_stub" if cell.kind == "code" else "text_stub"]
        text = self._without(cell.text, "solution", stub)
        return stub if marks.solution and text == cell.text else text

    def _without(self, text: str, region: str, stub: str | None = None) -> str:
        begin, end = (self.settings[f"{edge}_{region}_delimeter"] for edge in ("begin", "end"))
        return without_regions(text, begin, end, lambda line: stub)

    def _title(self, marks: _Marks) -> str:
        """The id, or the heading above the cell if Jupyter made the id up."""
        is_made_up = re.fullmatch(r"cell-[0-9a-f]+", marks.grade_id)
        return (is_made_up and heading(reversed(self.prose))) or marks.grade_id

    def _add_test(self, whole: str, shown: str, marks: _Marks) -> None:
        """The whole cell earns the points. The part that students see is run for its feedback."""
        points = marks.points or 0 if marks.grade else 0
        tests = [ImportedTest("The test cell", points, code=whole)]
        if shown != whole:
            tests = [ImportedTest("With its hidden tests", points, hidden=True, code=whole)]
            if re.search(r"^[ \t]*[^#\s]", shown, re.MULTILINE):
                tests.insert(0, ImportedTest("The tests that you can see", code=shown))
        self.draft.add_exercise(
            marks.grade_id,
            title=self._title(marks),
            notebook=self.file,
            question=marks.grade_id,
            stubs=self.stubs,
            tests=tests,
        )

    def _add_manual(self, handed_out: Cell, cell: Cell, marks: _Marks) -> None:
        item = ManualSpec(
            points=marks.points or 0,
            title=self._title(marks),
            prompt=self.prose[-1].text.strip() if self.prose else "",
            model_answer=model_answer([cell]),
            template=handed_out.text,
            answer_in="code" if cell.kind == "code" else "text",
            nbgrader_id=marks.grade_id,
        )
        id = self.draft.add_manual(marks.grade_id, item)
        self.starter.append(handed_out.tagged(manual.tag(id)))

    def _add_task(self, handed_out: Cell, cell: Cell, marks: _Marks) -> None:
        """A task has no answer cell, so its item must not be found by the task's own id."""
        scheme = [line for line in cell.text.split("\n") if line not in handed_out.text.split("\n")]
        item = ManualSpec(
            points=marks.points or 0,
            title=heading([handed_out]) or self._title(marks),
            prompt=handed_out.text.strip(),
            model_answer="\n".join(line for line in scheme if "MARK SCHEME" not in line).strip(),
            answer_in="both",
        )
        id = self.draft.add_manual(f"{marks.grade_id}_task", item)
        begin, end = (Cell("markdown", f"<!-- {words} -->") for words in manual.markers(id))
        place = Cell("markdown", manual.WRITE_HERE).tagged(manual.tag(id))
        self.starter += [handed_out, begin, place, end.saying(f"{end.text}\n\n{manual.END_NOTICE}")]
