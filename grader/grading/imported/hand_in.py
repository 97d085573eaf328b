"""Which of a hand-in's files an imported assignment runs, and what lies beside them."""

import json
import posixpath
import re
from typing import NamedTuple

from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.course.imported import ImportedKey
from grader.results import Source
from grader.submission.cell_marks import CellMarks, cell_marks
from grader.submission.file_choice import in_natural_order, is_named, is_side_file
from grader.submission.hand_in import Submission


class Cell(NamedTuple):
    text: str  # Empty unless it is code.
    line: int  # 0 if it is not among the student's code cells.
    marks: CellMarks


def cells_of(submission: Submission, source: Source) -> list[Cell]:
    """A notebook's cells of every type. A script is one cell."""
    lines = source.text.split("\n")
    starts = source.cells or [1]
    ends = [*starts[1:], len(lines) + 1]
    code = [("\n".join(lines[start - 1 : end - 1]), start) for start, end in zip(starts, ends)]
    marks = cell_marks(submission.notebooks.get(source.name, b""))
    if sum(mark.is_code for mark in marks) != len(code):
        marks = [CellMarks(True)] * len(code)
    pending = iter(code)
    return [Cell(*next(pending), mark) if mark.is_code else Cell("", 0, mark) for mark in marks]


class _Merit(NamedTuple):
    """How likely a file is to be the student's work on a notebook. Earlier fields weigh more."""

    is_known: bool  # It has the notebook's name, or some of its questions.
    is_in_its_folder: bool  # As in nbgrader's submitted/<student>/<assignment>/.
    has_questions: bool
    answered: int  # A hand-in may hold the untouched starter too.
    is_no_copy: bool
    is_named: bool
    is_notebook: bool
    order: list[str]
    name: str


def find_notebook(
    submission: Submission, key: ImportedKey, name: str
) -> tuple[Source | None, bool]:
    """The student's copy of the notebook `name`, whatever it is called now, and whether it is sure.

    Where the assignment has one notebook, any file will do.
    """
    ids, others = key.suite.notebooks[name].keys(), key.suite.notebooks.keys() - {name}
    questions = [spec for spec in key.exercises.values() if spec.notebook == name]
    calls = [f"check({q}{n}{q}" for s in questions for n in (s.question, s.id) for q in "\"'"]

    def merit(source: Source) -> _Merit:
        marks = cell_marks(submission.notebooks.get(source.name, b""))
        has_questions = any(mark.grade_id in ids for mark in marks)
        has_questions |= any(call in source.text for call in calls)
        folders, has_name = source.name.split("/")[:-1], is_named(source.name, name)
        return _Merit(
            has_questions or has_name,
            any(spec.suite in folders for spec in questions),
            has_questions,
            -sum(stub in source.text for spec in questions for stub in spec.stubs),
            not is_side_file(source.name),
            has_name,
            bool(source.cells),
            in_natural_order(source.name),
            source.name,
        )

    sources = {
        source.name: source
        for source in submission.sources
        if not any(is_named(source.name, other) for other in [*others, *key.suite.files])
    }
    best = max(map(merit, sources.values()), default=None)
    if best is None or others and not best.is_known:
        return None, False
    return sources[best.name], best.is_known


def find_modules(submission: Submission, key: ImportedKey) -> dict[str, Source]:
    """The student's file for each module that the tests import: by its name, or else its names."""
    suite = key.suite
    found: dict[str, Source] = {}
    given = {_stem(name) for name in [*suite.files, *suite.test_files] if name.endswith(".py")}
    given -= set(map(_stem, suite.modules))
    for path, names in suite.modules.items():
        taken = given | set(map(_stem, suite.modules)) - {_stem(path)}
        free = [s for s in submission.sources if _stem(s.name) not in taken]
        free = [s for s in free if s not in found.values()]
        merits = [
            (_stem(s.name) == _stem(path), _defined(s, names), s.name.endswith(path), -len(s.name))
            for s in free
        ]
        if merits and (any(max(merits)[:2]) or len(free) == len(suite.modules) == 1):
            found[path] = free[merits.index(max(merits))]
    return found


def likeness(submission: Submission, key: ImportedKey) -> int:
    """How plainly the hand-in is work on this assignment. 0 if nothing says that it is."""
    sources = [
        s
        for name in key.suite.notebooks
        for s, sure in [find_notebook(submission, key, name)]
        if s and sure
    ]
    lines = {line.strip() for source in sources for line in source.text.split("\n")}
    score = sum(
        json.dumps(line, ensure_ascii=False)[1:-1] in text
        for line in lines
        for text in key.suite.starters.values()
    )
    for path, source in find_modules(submission, key).items():
        score += (_stem(source.name) == _stem(path)) + _defined(source, key.suite.modules[path])
    return score


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]


def _defined(source: Source, names: list[str]) -> int:
    return len(set(re.findall(r"^(?:def +|class +)?(\w+)", source.text, re.MULTILINE)) & {*names})


def folder_of(name: str) -> str:
    """A file's folder with its last slash, or nothing."""
    return name[: name.rfind("/") + 1]


def course_files(key: ImportedKey, private: bool) -> dict[str, bytes]:
    """The data and helper modules that the course copies beside every hand-in."""
    names = key.suite.files if private else key.suite.public_files
    try:
        return {name: key.files[name].read_bytes() for name in names if name not in key.links}
    except OSError as error:
        raise GraderError(
            f"Cannot read {error.filename}, which the assignment needs: {error.strerror}."
        ) from None


def with_files(
    submission: Submission, key: ImportedKey, folder: str, files: dict[str, bytes]
) -> Submission:
    """The hand-in with these files in `folder`, and room there for the key's links.

    They replace its own, but for those that the course lets students edit.
    """
    own = {*submission.data, *(source.name for source in submission.sources)}
    edited = own.intersection(folder + name for name in key.suite.editable_files)
    files = {folder + name: data for name, data in files.items() if folder + name not in edited}
    taken = {*files, *(folder + name for name in key.links)} - edited
    folders = {name[:end] for name in taken for end in range(len(name)) if name[end] == "/"}
    inside = tuple(f"{name}/" for name in taken)

    def stays(name: str) -> bool:
        return name not in taken and name not in folders and not name.startswith(inside)

    return replace(
        submission,
        sources=[source for source in submission.sources if stays(source.name)],
        data={name: data for name, data in submission.data.items() if stays(name)} | files,
    )
