"""The reference, and the other right solutions that a rubric lists, graded as hand-ins are."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from grader.base.encodings import decode
from grader.course.access import open_sandbox
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN
from grader.course.course import Course
from grader.course.schema import RubricSpec
from grader.grading.submission import verdicts
from grader.instructor.validation.workers import begin
from grader.judge.key import Key
from grader.results import ExerciseResult, Source
from grader.submission.hand_in import Submission
from grader.submission.intake import read_submission

_MAIN = "hand_in.py"
_OWN_IMPORT = re.compile(rb"^(\s*from )reference\b", re.MULTILINE)


def solution_files(course: Course, id: str) -> dict[str, Path]:
    """The paths of the rubric's `solutions`, by the names that it gives."""
    document, folder = course.rubric(id), course.owner(id).rubrics[id].parent
    names = document.read(RubricSpec).solutions
    for index, name in enumerate(names):
        if not (folder / name).exists():
            message = f'there is no file "{name}". Give its path from the rubric\'s folder.'
            raise document.error(message, "solutions", index)
    return {name: folder / name for name in names}


def solution_faults(
    course: Course, key: Key, files: dict[str, Path], seconds: float
) -> Iterator[str]:
    """Grades the reference and each of `files` in the sandbox, where all must get full marks."""
    settings = Assignment("", "", {key.id: None})
    with open_sandbox(course) as sandbox:
        begin("the reference, in the sandbox,", seconds)
        ready = course.ready(replace(settings, file=_MAIN))
        (result,) = verdicts(_as_hand_in(course, key), ready, sandbox).exercises
        if result.diagnosis and result.diagnosis.id in ("forbidden_import", "forbidden_code"):
            if not files:  # One that obeys the rules shows that it can be done.
                yield (
                    f"the reference breaks the rubric's own rule: {result.diagnosis.message} "
                    'Change one of them, or list under "solutions" a file that obeys it'
                )
        elif result.status != "passed":
            yield f"the reference does not pass in the sandbox, as a hand-in: {_reason(result)}"
        for name, path in files.items():
            begin(f"the right solution {name}", seconds)
            (result,) = verdicts(read_submission(path), course.ready(settings), sandbox).exercises
            if result.status != "passed":
                yield f"the right solution {name} does not pass: {_reason(result)}"


def _as_hand_in(course: Course, key: Key) -> Submission:
    """A copy of the course's `reference` folder, and a script that imports the solution from it."""
    owner = course.owner(key.id)
    files = _files_of(owner.root, "")
    if any(b"builtin" in data for name, data in files.items() if name.endswith(".py")):
        ours = _files_of(BUILT_IN, "builtin/").items()
        files |= {name: _OWN_IMPORT.sub(rb"\1builtin.reference", data) for name, data in ours}
    lines, sources = [], {}
    for id in [key.id, *key.named_helpers]:
        if path := owner.code.find("reference", owner.topic(id), id):
            name = owner.code.label(path)
            module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            lines.append(f"from {module} import {id}\n")
            sources[name] = Source(name, decode(files[name]))
    data = {name: content for name, content in files.items() if name not in sources}
    return Submission(
        "reference", sources=[Source(_MAIN, "".join(lines)), *sources.values()], data=data
    )


def _files_of(root: Path, prefix: str) -> dict[str, bytes]:
    paths = (path for path in (root / "reference").rglob("*") if path.suffix != ".pyc")
    return {prefix + p.relative_to(root).as_posix(): p.read_bytes() for p in paths if p.is_file()}


def _reason(result: ExerciseResult) -> str:
    if shown := result.counterexample:
        return f"{shown.call[:200]} gave {shown.got}; expected {shown.expected}"
    return result.message
