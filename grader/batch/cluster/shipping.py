"""What a worker must already have, and what is sent to it once per run."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from grader import __version__
from grader.base.errors import GraderError
from grader.batch import versions
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course
from grader.course.opening import open_course

MOST_COURSE_MB = 1024


class Shipment(NamedTuple):
    files: dict[str, bytes] | None  # An instructor's course. Workers have the built-in one.
    secret: bool
    assignment: Assignment
    version: str


def installed_version() -> str:
    """The version of the grader and the built-in course as they are on disk now."""
    versions.grader_version.cache_clear()
    files = {name: versions.of_content(name, [data]) for name, data in _read(BUILT_IN).items()}
    build = versions.digest(versions.grader_version(), sorted(files.items()))
    return f"{__version__} (build {build[:12]})"


def pack(course: Course, assignment: Assignment, version: str) -> Shipment:
    """Reads what a worker needs to grade this assignment."""
    files = None if course.root == BUILT_IN else _read(course.root)
    return Shipment(files, course.secret, assignment, version)


def unpack(shipment: Shipment, folder: Path) -> Course:
    """Opens the shipment's course, having written an instructor's own into `folder`."""
    if shipment.files is None:
        return open_course(None, shipment.secret)
    try:
        for part in PARTS:
            (folder / part).mkdir(0o755 if part == "exercises" else 0o700)
        if os.environ.get("MLGRADER_SANDBOX_USER"):
            folder.chmod(0o711)  # That user must reach the exercises.
        for name, data in shipment.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
    except OSError as error:
        raise GraderError(f"A worker cannot store the course: {error.strerror}.") from None
    return open_course(folder, shipment.secret)


def _read(root: Path) -> dict[str, bytes]:
    files, size = {}, 0
    for path in _course_files(root):
        try:
            if (size := size + path.stat().st_size) > MOST_COURSE_MB << 20:
                raise GraderError(
                    f"{root} is too large to send to workers (the limit is {MOST_COURSE_MB} MB)."
                )
            files[path.relative_to(root).as_posix()] = path.read_bytes()
        except OSError as error:
            raise GraderError(f"Cannot read {path}: {error.strerror}.") from None
    return files


def _course_files(root: Path) -> Iterator[Path]:
    for part in PARTS:
        for folder, inner, names in os.walk(root / part, followlinks=True):
            inner[:] = [name for name in inner if name[0] != "." and name != "__pycache__"]
            yield from filter(Path.is_file, (Path(folder, n) for n in names if n[0] != "."))
