"""The course's data, under the names by which a hand-in opens it."""

import posixpath
from pathlib import Path

from grader.base.errors import did_you_mean
from grader.course.document import Document
from grader.course.schema import AssignmentSpec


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
        if name.startswith("/") or ":" in name or posixpath.basename(name) in (".", ".."):
            message = f"\"{name}\" must be a file's name as seen from the hand-in's folder."
            raise document.error(message, "data", at)
        if ".." in Path(file).parts or Path(file).anchor or not (folder / file).exists():
            fix = did_you_mean(file, [entry.name for entry in _entries(folder)])
            raise document.error(f'exercises/data has no "{file}".{fix}', "data", at)
        declared[name] = file
    return declared


def declared_files(root: Path, declared: dict[str, str]) -> dict[str, Path]:
    """The declared data file by file, for those who copy it."""
    files = {}
    for name, file in declared.items():
        original = _folder(root) / file
        for path in [original] if original.is_file() else sorted(original.rglob("[!.]*")):
            if path.is_file():
                files[posixpath.normpath(f"{name}/{path.relative_to(original).as_posix()}")] = path
    return files


def data_beside(root: Path, declared: dict[str, str]) -> dict[str, Path]:
    """What a hand-in finds beside it: the declared names, and each file as `x` and as `data/x`."""
    entries = _entries(_folder(root))
    usual = {prefix + entry.name: entry for entry in entries for prefix in ("data/", "")}
    return usual | {name: _folder(root) / file for name, file in declared.items()}
