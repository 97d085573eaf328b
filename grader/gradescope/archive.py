"""Writing the zip that an instructor uploads to Gradescope."""

import os
from pathlib import Path

import msgspec

from grader.base import packages
from grader.base.errors import GraderError
from grader.base.files import write_whole
from grader.batch.deadlines import Deadline
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course
from grader.course.handout.format import HANDOUT
from grader.course.secrets import visible_files
from grader.gradescope.layout import SETTINGS, Settings
from grader.gradescope.wheel import own_wheel, zipped
from grader.instructor.release.handout import require_outside
from grader.instructor.release.imported import require_passing
from grader.instructor.release.proofs import require_full_marks

_SCRIPTS = ("setup.sh", "run_autograder")


def pack(course: Course, assignment: Assignment, out: Path) -> Path:
    """Writes the zip into the folder `out`, and returns its path."""
    path = out / f"{assignment.name}-gradescope.zip"
    require_outside(course, out)
    if any((folder / HANDOUT).is_file() for folder in path.resolve().parents):
        raise GraderError(f"{out} is in a handout, and the zip holds solutions. Change --out.")
    if os.path.lexists(path):
        raise GraderError(f"{path} already exists. Remove it, or choose another --out.")
    if assignment.late:
        Deadline(assignment.late)
    for id in assignment.points:
        require_full_marks(course, id)
    require_passing(course, assignment)
    try:
        write_whole(path, zipped(_files(course, assignment)))
    except OSError as error:
        raise GraderError(f"Cannot read {error.filename}: {error.strerror}.") from None
    return path


def _files(course: Course, assignment: Assignment) -> dict[str, bytes]:
    here = Path(__file__).parent
    files = {name: (here / name).read_text("utf-8").encode() for name in _SCRIPTS}  # No CRLF.
    files[SETTINGS] = msgspec.json.encode(Settings(assignment=assignment.name)) + b"\n"
    name, wheel = own_wheel()
    files[f"wheel/{name}"] = wheel
    files["requirements.txt"] = b""
    if course.root != BUILT_IN:
        if (requirements := course.root / "requirements.txt").is_file():
            files["requirements.txt"] = requirements.read_bytes() + b"\n"
        for package in map(packages.find, course.settings.packages):
            files["requirements.txt"] += f"{package.wanted}\n".encode()
        for path in (path for part in PARTS for path in visible_files(course.root / part)):
            files[f"course/{course.code.label(path)}"] = path.read_bytes()
    for key in course.imported_keys(assignment):
        files["requirements.txt"] += "".join(f"{name}\n" for name in key.suite.packages).encode()
    return files
