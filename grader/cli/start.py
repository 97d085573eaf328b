"""`grader start`."""

import contextlib
import os
import shlex
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.base.errors import GraderError
from grader.cli.options import require_selection, selection_options, student_option

if TYPE_CHECKING:
    from grader.student.starter import Form

_FORMS: dict[str, "Form"] = {
    ".py": "script",
    ".ipynb": "notebook",
    ".yaml": "answers",
    ".yml": "answers",
}


@click.command()
@selection_options
@click.option("--notebook", is_flag=True, help="Write a Jupyter notebook.")
@student_option
@click.option(
    "-o",
    "--out",
    required=True,
    type=click.Path(),
    help="A new .py, .ipynb or .yaml file, or a folder to put one in.",
)
def start(
    ids: tuple[str, ...],
    assignment: str | None,
    course_path: Path | None,
    notebook: bool,
    student: str | None,
    out: str,
) -> None:
    """Write a starter file. It never overwrites work."""
    from grader.course.data import declared_files
    from grader.course.opening import open_course
    from grader.student.starter import imported_starters, starter

    require_selection(ids, assignment)
    course = open_course(course_path)
    chosen = course.select(ids, assignment)
    if chosen.personal and student is None:
        raise GraderError(
            "Each student has their own numbers in this assignment. Add --student ID."
        )
    name = assignment or (ids[0] if len(chosen.points) == 1 else "solutions")
    path, form = _destination(out, name, notebook)
    found_at = _seen_from(path.resolve().parent, course.root) if course_path else None
    keys, folder = course.imported_keys(chosen), path.parent
    if keys and path != Path(out):  # In a folder, an imported assignment's files keep their names.
        texts = imported_starters(
            course, chosen, "notebook" if notebook else None, student, found_at
        )
        files = {folder / file: text for file, text in texts.items()}
        path = folder if len(files) > 1 else next(iter(files))
    else:
        files = {path: starter(course, chosen, form, student, found_at)}
    for file in sorted(
        files, key=lambda file: not os.path.lexists(file)
    ):  # Refuses before it writes.
        _create(file, files[file].encode(errors="replace"))
    for key in keys:
        _copy_data({folder / file: key.files[file] for file in key.suite.public_files})

    for name, original in declared_files(course.root, chosen.data).items():
        if not name.startswith("../"):
            _copy_data({folder / name: original})

    words = ["grader", "check", os.path.join(".", path) if str(path)[0] == "-" else str(path)]
    words += ["-a", assignment] if assignment else []
    words += [word for id in ids for word in ("-e", id)]
    words += ["--course", str(course_path)] if course_path else []
    command = subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
    click.echo(f"Wrote {path}. Check your work with:\n  {command}")


def _destination(out: str, name: str, notebook: bool) -> tuple[Path, "Form"]:
    path = Path(out)
    is_folder = os.path.isdir(path) or not path.suffix and not os.path.lexists(path)
    if is_folder or out.endswith(("/", os.sep)):
        path /= f"{name}{'.ipynb' if notebook else '.py'}"
    if (form := _FORMS.get(path.suffix.lower())) is None:
        raise GraderError(f"{path} must be a folder, or end in .py, .ipynb or .yaml.")
    if notebook and form != "notebook":
        raise GraderError(f"With --notebook, {path} must end in .ipynb.")
    return path, form


def _seen_from(folder: Path, course: Path) -> str:
    """The course's path: relative where one holds the other, as they will move together."""
    nested = folder.is_relative_to(course) or course.is_relative_to(folder)
    return Path(os.path.relpath(course, folder) if nested else course).as_posix()


def _copy_data(copies: dict[Path, Path]) -> None:
    """Puts the files that a starter reads beside it, unless something has their names."""
    for copy, original in copies.items():
        if not os.path.lexists(copy):
            try:
                _create(copy, original.read_bytes())
            except OSError as error:
                raise GraderError(f"Cannot read {original}: {error.strerror}.") from None


def _create(path: Path, content: bytes) -> None:
    """Writes a new file, and never replaces one."""
    created = False
    try:
        with contextlib.suppress(FileExistsError):  # A file is in the way, as `open` will say.
            path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            created = True
            file.write(content)
    except FileExistsError:
        raise GraderError(
            f"{path} already exists, and was left as it is. Use another -o."
        ) from None
    except OSError as error:
        if created:
            with contextlib.suppress(OSError):
                path.unlink()
        raise GraderError(f"Cannot write {path}: {error.strerror}.") from None
