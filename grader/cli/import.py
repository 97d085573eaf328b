"""`grader import`."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.options import PATH

if TYPE_CHECKING:
    from grader.instructor.importing.importer import Imported


@click.command("import")
@click.argument("source", type=PATH)
@click.option("--course", "folder", type=PATH, metavar="DIR", required=True, help="New, or yours.")
@click.option("--name", required=True, metavar="NAME", help="The assignment's name, such as hw1.")
@click.option(
    "--student-file",
    "student_files",
    multiple=True,
    metavar="FILE",
    help="With pytest or unittest, a file that students write. Default: what the tests import.",
)
@click.option(
    "--seconds",
    type=click.FloatRange(0, 1e6, min_open=True),
    metavar="N",
    help="CPU time for one cell or test. Default: at least 30, and more for a slow solution.",
)
def command(
    source: Path, folder: Path, name: str, student_files: tuple[str, ...], seconds: float | None
) -> None:
    """Bring in an Otter, nbgrader, pytest or unittest assignment.

    SOURCE is an Otter master notebook, an nbgrader source folder, or a folder with a solution and
    its tests. It is only read. After you edit it, import it again.
    """
    from grader.base.text import harmless
    from grader.instructor.importing.importer import import_assignment

    done = import_assignment(source, folder, name, list(student_files), seconds)
    option = f"--course {shlex.quote(str(folder))}"
    click.echo(harmless("\n".join([*_contents(done), *_remarks(done), *_next(done, option)])))


def _contents(done: "Imported") -> list[str]:
    from grader.base.text import count, in_points, listed, points, shorten
    from grader.course.imported import TOOL_NAMES

    draft, rows = done.draft, []
    for id, spec in draft.exercises.items():
        hidden = sum(test.hidden for test in spec.tests)
        tests = count(len(spec.tests), "test") + f", {hidden} hidden" * bool(hidden)
        rows.append((id, float(spec.points), tests))
    rows += [(id, item.points, "marked by hand") for id, item in draft.manual.items()]
    total, width = sum(row[1] for row in rows), max(len(row[0]) for row in rows)
    lines = [f"Imported {draft.name} from {TOOL_NAMES[draft.suite.tool]}: {in_points(total)}."]
    lines += [f"  {id:{width}}  {points(worth):>5}  {about}" for id, worth, about in rows]
    lines.append(f"Students hand in {listed(list(draft.suite.starters | draft.solution))}.")
    # The list may be cut short, so any code that could hold an answer comes first.
    if given := sorted(draft.suite.public_files, key=lambda name: not _is_module(name)):
        lines.append(f"They are given {shorten(listed(given), 300)}.")
    if done.changed is not None:
        lines.append(f"Tests changed since the last import: {listed(done.changed) or 'none'}.")
    return lines


def _is_module(name: str) -> bool:
    return name.endswith(".py") and not name.endswith("__init__.py")


def _remarks(done: "Imported") -> list[str]:
    lists = {
        "Not imported, or different here:": done.draft.left_out,
        "Your solution fails these tests. Until you mend them, a student who fails one gets a "
        "grader_error:": done.faults,
    }
    return ["\n  ".join([f"\n{heading}", *items]) for heading, items in lists.items() if items]


def _next(done: "Imported", option: str) -> list[str]:
    from grader.base.text import listed

    name = done.draft.name
    lines = [f"\nGrade a class:  grader grade FOLDER -a {name} {option} --out results"]
    if done.functions:
        file, function = done.functions[0]
        names = listed([function for _, function in done.functions[:8]])
        lines += [
            f"\nGenerated cases catch what a few fixed tests miss. They can be added for {names}:",
            f"  grader new exercise {shlex.quote(f'{file}:{function}')} {option}",
            f"  Then add {function} to `exercises` in rubrics/assignments/{name}.yaml.",
        ]
    return lines
