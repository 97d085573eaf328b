"""From a master notebook to exercises, manual items, a starter and a solution."""

import json
import os
import re

from grader.base.errors import GraderError
from grader.base.text import listed
from grader.course import manual
from grader.course.imported import ImportedTest, Suite
from grader.course.schema import ManualSpec
from grader.instructor.importing.draft import Draft
from grader.instructor.importing.notebook import Cell, Notebook, heading, model_answer, written
from grader.instructor.importing.otter import blocks
from grader.instructor.importing.otter.blocks import Question
from grader.instructor.importing.otter.settings import Settings
from grader.instructor.importing.otter.solutions import without_ignored, without_solution
from grader.instructor.importing.otter.tests import read_tests, visible_cells
from grader.instructor.importing.regions import Unbalanced

# A master's own calls of Otter, which a student of ours need not have.
_OTTER_LINE = re.compile(
    r"^(?:import otter|grader *= *otter\.Notebook\(.*\)|grader\.(?:export|check_all|to_pdf)\(.*\))"
    r" *(?:#.*)?$\n?",
    re.MULTILINE,
)
_CHECK = re.compile(r"""\bgrader\.check\((["'])(.+?)\1\)""")
_FILE_NAME = re.compile(
    r"""["']([\w.][\w ./-]{0,200}\.\w{1,8})["']|^(?:from|import) +(\w+)""", re.M
)


def read_master(notebook: Notebook, name: str) -> Draft:
    """Reads the assignment that `otter assign` would make of this notebook."""
    return _Reader(notebook, name).read()


class _Reader:
    def __init__(self, notebook: Notebook, name: str) -> None:
        self.notebook, self.file = notebook, notebook.path.name
        self.settings = settings = Settings(notebook)
        suite = Suite(
            name=name, tool="otter", notebooks={self.file: {}}, doctests=settings.doctests
        )
        suite.before_each_cell = settings.seeding()
        self.draft = Draft(suite, left_out=settings.left_out())
        self.solution = [Cell("code", "import grader")]
        self.starter = list(self.solution)
        self.ids: dict[str, str] = {}  # By Otter's name for the question.

    def read(self) -> Draft:
        draft, names = self.draft, set()
        for part in blocks.parts(self.notebook):
            if isinstance(part, Cell):
                self.solution.append(self._whole(part))
                self.starter.append(self._handed_out(part))
                continue
            if part.name in names:
                raise self.notebook.error(part.number, f'"{part.name}" names two questions.')
            names.add(part.name)
            self._question(part)
        draft.title = heading(self.starter[:4])
        draft.solution[self.file] = written(map(self._without_otter, self.solution)).encode()
        draft.suite.starters[self.file] = written(map(self._without_otter, self.starter))
        if unset := [id for id, item in draft.manual.items() if not item.points]:
            draft.left_out.append(
                f"{self.notebook.path}: no points are left to give by hand in {listed(unset)}. "
                f"Set some there, or in rubrics/assignments/{draft.name}.yaml."
            )
        self._add_files()
        self._scale()
        return draft

    def _whole(self, cell: Cell) -> Cell:
        try:
            return cell.saying(without_ignored(cell.text))
        except Unbalanced as error:
            raise self.notebook.error(cell.number, str(error)) from None

    def _handed_out(self, cell: Cell) -> Cell:
        """A marked solution is cut from every code cell, even one outside a solution block."""
        cell, seed = self._whole(cell), self.settings.seed
        if cell.kind != "code":
            return cell
        try:
            text = without_solution(cell.text)
        except Unbalanced as error:
            raise self.notebook.error(cell.number, str(error)) from None
        if seed.variable:
            assignment = rf"(?m)^([ \t]*{re.escape(seed.variable)})[ \t]*=.*"
            text = re.sub(assignment, rf"\1 = {seed.student_value}", text)
        return cell.saying(text)

    def _question(self, question: Question) -> None:
        tests = read_tests(self.notebook, question, self.settings.doctests, self.draft.left_out)
        cells, answers = self._student_cells(question)
        stubs = [
            cell.text.strip() for cell in answers if cell.kind == "code" and "..." in cell.text
        ]
        code = [
            self._whole(cell).text for cell in question.block("solution") if cell.kind == "code"
        ]
        self.draft.answer_code.setdefault(self.file, []).extend(code)
        if question.settings.manual:
            id = self._add_manual(question, answers, tests)
            cells = [cell.tagged(manual.tag(id)) if cell in answers else cell for cell in cells]
            begin, end = (Cell("markdown", f"<!-- {words} -->") for words in manual.markers(id))
            first = next((at for at, c in enumerate(cells) if manual.tag(id) in c.tags), len(cells))
            cells = [*cells[:first], begin, *cells[first:], end]
        elif not tests:
            self._say(question, "has no tests and is not `manual`, so it earns nothing.")
        self.starter += cells
        self.solution += map(self._whole, question.block("question", "prompt", "solution"))
        if tests:
            self.ids[question.name] = self.draft.add_exercise(
                question.name,
                title=heading(question.block("question")) or question.name,
                notebook=self.file,
                question=question.name,
                all_or_nothing=question.settings.all_or_nothing,
                stubs=stubs,
                tests=tests,
            )
            is_shown = question.settings.check_cell and not all(test.hidden for test in tests)
            for book in (self.starter, self.solution):
                book.append(_check_cell(question.name, is_shown))
            # Grading skips these. They show `new exercise` how the answer is called.
            shown = visible_cells(self.notebook, question)
            self.solution += [cell.tagged("otter_ignore") for cell in shown]

    def _student_cells(self, question: Question) -> tuple[list[Cell], list[Cell]]:
        """The question as it is handed out, and those of its cells that are for the answer."""
        cells, answers = [], []
        needs_place = question.settings.manual and not question.block("prompt")
        for role, cell in question.cells:
            is_prose = cell.kind == "markdown" and "otter_include" not in cell.tags
            if role == "tests" or role == "solution" and is_prose and not needs_place:
                continue
            if role == "solution" and is_prose:
                cell, needs_place = Cell("markdown", manual.WRITE_HERE, cell.number), False
            cells.append(self._handed_out(cell))
            if role != "question":
                answers.append(cells[-1])
        if question.settings.manual and not answers:
            answers.append(Cell("markdown", manual.WRITE_HERE))
            cells += answers
        return cells, answers

    def _add_manual(
        self, question: Question, answers: list[Cell], tests: list[ImportedTest]
    ) -> str:
        """A person gives the points that the question's tests, if it has any, do not."""
        points = question.settings.points
        worth = points if isinstance(points, float) else 0
        if not 0 <= worth <= 1e6:
            raise self.notebook.error(question.number, "points must be between 0 and a million.")
        worth = max(0, round(worth - sum(test.points for test in tests), 6))
        asked = [self._handed_out(cell) for cell in question.block("question")]
        kinds = {cell.kind == "code" for cell in answers}
        item = ManualSpec(
            points=worth,
            title=heading(asked) or question.name,
            prompt="\n\n".join(cell.text.strip() for cell in asked if cell.kind == "markdown"),
            model_answer=model_answer(map(self._whole, question.block("solution"))),
            template="\n".join(
                cell.text for cell in [*asked, *answers] if _is_given(cell, answers)
            ),
            answer_in="both" if len(kinds) > 1 else "code" if True in kinds else "text",
        )
        return self.draft.add_manual(question.name, item)

    def _say(self, question: Question, message: str) -> None:
        self.draft.left_out.append(
            self.notebook.about(question.number, f"{question.name} {message}")
        )

    def _without_otter(self, cell: Cell) -> Cell:
        if cell.kind != "code":
            return cell

        def renamed(call: re.Match[str]) -> str:
            return f"grader.check({json.dumps(self.ids.get(call[2], call[2]))})"

        return cell.saying(_CHECK.sub(renamed, _OTTER_LINE.sub("", cell.text)))

    def _add_files(self) -> None:
        draft, settings = self.draft, self.settings
        draft.solution |= {n: p.read_bytes() for n, p in settings.files("student_files").items()}
        for name, path in settings.files("files").items():
            draft.add_file(name, path)
        for name, path in settings.files("autograder_files").items():
            draft.add_file(name, path, private=True)
        given = "\n".join(cell.text for cell in self.starter if cell.kind == "code")
        names = {quoted or f"{module}.py" for quoted, module in _FILE_NAME.findall(given)}
        for name in sorted(names - {*draft.suite.public_files, *draft.solution}):
            is_given = os.path.normpath(name).replace(os.sep, "/") in draft.suite.public_files
            if not is_given and os.path.isfile(path := self.notebook.path.parent / name):
                draft.left_out.append(
                    f"{path}: the notebook names it, and `files` does not. If students need it, "
                    "list it there."
                )

    def _scale(self) -> None:
        """`points_possible` sets what the tests are worth together."""
        tests = [test for spec in self.draft.exercises.values() for test in spec.tests]
        wanted, total = self.settings.generate.points_possible, sum(t.points for t in tests)
        if wanted is None or not total:
            return
        if not 0 <= wanted <= 1e6:
            raise GraderError(f"{self.notebook.path}: `points_possible` cannot be {wanted:g}.")
        for test in tests:
            test.points *= wanted / total


def _check_cell(question: str, is_shown: bool) -> Cell:
    """The cell at which a question's tests run. With nothing to show, it only marks the place."""
    if is_shown:
        return Cell("code", f"grader.check({json.dumps(question)})")
    text = f"<!-- The tests of {question} run here. -->"
    return Cell("markdown", text, metadata={"otter": {"tests": [question]}})


def _is_given(cell: Cell, answers: list[Cell]) -> bool:
    """Whether a marker would take this cell for part of the answer, if not told of it."""
    return cell.kind == "code" or cell in answers
