"""`grader demo`."""

import os
from pathlib import Path

import click

from grader.base.errors import GraderError
from grader.cli.grade import local_runner, run_and_report
from grader.cli.options import PATH

_NAME = "demo"
_MARKER = ".demo"
_OUTPUTS = ("results", "reports", "removed", "grades.csv", "index.html", "overrides.json")


@click.command()
@click.option("--out", type=PATH, default="demo-output", metavar="DIR", show_default=True)
def demo(out: Path) -> None:
    """Grade a synthetic class, to see what the reports look like.

    Writes the class to DIR/submissions. Edit a file there and run it again to see a regrade.
    """
    import msgspec

    from grader.base.files import write_whole
    from grader.batch.run import Batch
    from grader.course.assignment import Assignment
    from grader.course.opening import open_course
    from grader.course.schema import ManualSpec
    from grader.sandbox.processes import level

    course = open_course(secret=True)
    material = course.code.module(course.root / "rubrics" / "demo" / "__init__.py")
    files: dict[str, bytes] = {_MARKER: b"format: 1\n", **material.submissions()}
    folder = out / "submissions"
    _refuse_to_overwrite(out, folder)
    for name, content in files.items():
        if not os.path.lexists(folder / name):
            write_whole(folder / name, content)
    if level() == "plain":
        _refuse_other_code(folder, files)
    click.echo(f"Grading the synthetic class in {click.format_filename(folder)}")
    manual = msgspec.convert(material.MANUAL, dict[str, ManualSpec])
    assignment = Assignment(_NAME, material.TITLE, dict.fromkeys(material.EXERCISES), manual)
    run_and_report(Batch(folder, course, assignment, out), local_runner(None))


def _refuse_to_overwrite(out: Path, folder: Path) -> None:
    from grader.results.folder import Folder, Run

    if not os.path.isfile(folder / _MARKER):
        for name in (folder.name, *_OUTPUTS, "run.json"):
            if os.path.lexists(out / name):
                raise GraderError(f"{out} already has its own {name}. Use another --out.")
    elif Folder(out).has_run and Folder(out).read(Run).assignment != _NAME:
        raise GraderError(f"{out} now holds other grades than the demo's. Use another --out.")


def _refuse_other_code(folder: Path, files: dict[str, bytes]) -> None:
    """With no sandbox, only the demo's own files are known to be harmless."""
    for path in sorted(folder.glob("[!.]*")):
        if not path.is_file() or path.read_bytes() != files.get(path.name):
            raise GraderError(
                f"{path} is not as the demo wrote it, and this system cannot confine it. "
                "Use another --out, or `grader grade --allow-unconfined`."
            )
