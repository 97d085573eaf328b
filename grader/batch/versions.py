"""A hash of everything that an exercise's verdict depends on, apart from the submission."""

import ast
import hashlib
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import msgspec

import grader
from grader.base import packages
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course

_TEXT = tuple(".py .ipynb .yaml .yml .json .csv .tsv .txt .md .html .css .js .svg".split())  # noqa: SIM905


def digest(*parts: object) -> str:
    """A short hash of any plain values."""
    return hashlib.sha256(msgspec.json.encode(parts, enc_hook=repr)).hexdigest()[:20]


def of_content(name: str, pieces: Iterable[bytes]) -> str:
    """A hash of a file. Text has the same one in a Windows checkout, with its other line ends."""
    whole, held = hashlib.sha256(), b""
    for piece in pieces:
        if name.lower().endswith(_TEXT):
            piece, held = held + piece, b"\r" * piece.endswith(b"\r")  # Its \n may come next.
            piece = piece.removesuffix(held).replace(b"\r\n", b"\n")
        whole.update(piece)
    whole.update(held)
    return whole.hexdigest()


def _of_file(path: Path) -> str:
    with path.open("rb") as file:
        return of_content(path.name, iter(lambda: file.read(1 << 20), b""))


def _of_files(files: Iterable[Path]) -> str:
    ordered = sorted(files, key=lambda path: path.parts)  # Windows's own order ignores case.
    return digest(*(_of_file(path) for path in ordered if path.is_file()))


@cache
def grader_version() -> str:
    """A hash of the grader's number and files, since a checkout changes under one number."""
    files = Path(grader.__file__).parent.rglob("*")
    kinds = (".py", ".html", ".css", ".js")
    ours = (path for path in files if path.suffix in kinds and not path.name.startswith("."))
    return digest(grader.__version__, _of_files(ours))


def exercise_versions(course: Course, assignment: Assignment) -> dict[str, str]:
    """The hash for each exercise of the assignment, by id."""
    folders = [course.root / "rubrics", *course.exercise_folders]
    data = _of_files(path for folder in folders for path in folder.glob("data/**/*"))
    slips = (assignment.repair, course.partial_credit(assignment), course.settings.show_repairs)
    shared = (grader_version(), data, course.settings.imports, course.settings.secret_seed, slips)
    running = (assignment.file, assignment.time, packages.versions(course.settings.packages))
    asked = (assignment.bonus, assignment.required_files, assignment.data)
    sources = _Sources(course)
    own = {
        id: digest(_of_files(sources.of(id)), sources.of_suite(id), points)
        for id, points in assignment.points.items()
    }
    return {
        id: digest(
            shared,
            running,
            asked,
            own[id],
            [own[used] for used in course.helpers(id) if used in own],
        )
        for id in own
    }


class _Sources:
    def __init__(self, course: Course) -> None:
        self._course = course
        self._imports: dict[Path, list[Path]] = {}
        self._suites: dict[str, str] = {}

    def of(self, id: str) -> set[Path]:
        """The rubric, and the course's Python that it can reach."""
        owner, topic = self._course.owner(id), self._course.topic(id)
        rubric = owner.rubrics[id]
        text = rubric.read_bytes().decode("utf-8", "replace")
        named = re.findall(rf"\b(?:{'|'.join(PARTS)}|builtin)(?:\.\w+)+", text)
        pending = [*rubric.parent.glob("*.py"), *(p for n in named for p in _files(owner.root, n))]
        pending += filter(None, (owner.code.find(part, topic, id) for part in PARTS[:2]))
        listed = self._course.rubric(id).data.get("solutions")  # Repairs borrow from them.
        found = {
            rubric,
            *(rubric.parent / str(n) for n in (listed if isinstance(listed, list) else [])),
        }
        while pending:
            if (path := pending.pop()) not in found:
                found.add(path)
                pending += self._imported_by(path, owner.root)
        return found

    def of_suite(self, id: str) -> str:
        """A hash of what an imported exercise shares with others. Prose is no part of it."""
        if not self._course.is_imported(id):
            return ""
        if (name := self._course.topic(id)) not in self._suites:
            key = self._course.imported_key(id)
            shared = msgspec.structs.replace(
                key.suite, exercises=[], manual=[], starters={}, packages=[]
            )
            self._suites[name] = digest(shared, _of_files(key.files.values()))
        return self._suites[name]

    def _imported_by(self, path: Path, root: Path) -> list[Path]:
        if path not in self._imports:
            root = root if any(path.is_relative_to(root / part) for part in PARTS) else BUILT_IN
            names = _imported_names(path, root)
            self._imports[path] = [file for name in names for file in _files(root, name)]
        return self._imports[path]


def _imported_names(path: Path, root: Path) -> Iterator[str]:
    try:
        tree = ast.parse(path.read_bytes())
    except (SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = path.relative_to(root).parts[: -node.level] if node.level else ()
            module = ".".join(filter(None, [*package, node.module]))
            yield from (f"{module}.{alias.name}" for alias in node.names)


def _files(root: Path, name: str) -> list[Path]:
    """The module that a dotted name is in, or every file of the package that it is in."""
    parts = name.split(".")
    if parts[0] == "builtin":
        root, parts = BUILT_IN, parts[1:]
    while parts and parts[0] in PARTS:
        stem = root.joinpath(*parts)
        if stem.is_dir():
            return list(stem.rglob("*.py"))
        if stem.with_name(f"{stem.name}.py").is_file():
            return [stem.with_name(f"{stem.name}.py")]
        parts.pop()
    return []
