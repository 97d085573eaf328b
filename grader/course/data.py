"""The course's data, under the names by which a hand-in opens it."""

import posixpath
from pathlib import Path

from grader.base.errors import did_you_mean
from grader.course.code import BUILT_IN
from grader.course.document import Document
from grader.course.schema import AssignmentSpec
from grader.sandbox.course_data import CourseData

_USUAL = ("", "data/", "../data/")  # Where notebooks look for their data.


def _folder(root: Path) -> Path:
    return root / "exercises" / "data"


def _entries(folder: Path) -> list[Path]:
    return sorted(p for p in folder.glob("*") if p.name[0] not in "._" and p.suffix != ".py")


def declared_data(document: Document, spec: AssignmentSpec, root: Path) -> dict[str, str]:
    """An assignment's `data`, as the name that a hand-in opens and the file in exercises/data."""
    folder, declared = _folder(root), {}
    for index, name in enumerate(spec.data):
        file, at = (spec.data[name], name) if isinstance(spec.data, dict) else (name, index)
        if not isinstance(spec.data, dict) and not (folder / file).exists():
            file = posixpath.basename(name)
        name = posixpath.normpath(name.replace("\\", "/"))
        if name.startswith(("/", "../../")) or ":" in name or name in (".", ".."):
            message = f'"{name}" must be a path from the code\'s folder, with one ../ at most.'
            raise document.error(message, "data", at)
        if ".." in Path(file).parts or Path(file).anchor or not (folder / file).exists():
            fix = did_you_mean(file, [entry.name for entry in _entries(folder)])
            raise document.error(f'exercises/data has no "{file}".{fix}', "data", at)
        declared[name] = file
    return declared


def declared_files(root: Path, declared: dict[str, str]) -> dict[str, Path]:
    """The declared data file by file, since some of it may be folders."""
    files = {}
    for name, file in declared.items():
        original = _folder(root) / file
        for path in [original] if original.is_file() else sorted(original.rglob("[!.]*")):
            if path.is_file():
                files[posixpath.normpath(f"{name}/{path.relative_to(original).as_posix()}")] = path
    return files


def data_beside(root: Path, declared: dict[str, str]) -> CourseData:
    """What a hand-in finds beside it: the declared names, and each file under the usual ones."""
    entries = _entries(_folder(root))
    bare = {entry.name: entry for entry in entries if entry.is_file() and root != BUILT_IN}
    usual = {
        entry.name: declared_files(root, {place + entry.name: entry.name for place in _USUAL})
        for entry in entries
    }
    return CourseData(bare | declared_files(root, declared), usual)
