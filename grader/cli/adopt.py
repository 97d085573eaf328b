"""`grader adopt`."""

from pathlib import Path

import click

from grader.base.errors import GraderError
from grader.cli.options import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--course", "course_path", required=True, type=PATH, metavar="DIR", help="Your course."
)
@click.option("-e", "ids", multiple=True, metavar="ID", help="Only this exercise. Repeatable.")
@click.option(
    "--count",
    type=click.IntRange(1, 40),
    default=5,
    show_default=True,
    help="How many solutions a rubric may list.",
)
def adopt(folder: Path, course_path: Path, ids: tuple[str, ...], count: int) -> None:
    """Add passing solutions from the class graded in DIR to the rubrics, for later repairs.

    They are chosen to differ in structure, and are stored without names or comments.
    """
    from grader.base import text
    from grader.course.access import open_sandbox
    from grader.course.code import BUILT_IN
    from grader.course.opening import open_course
    from grader.instructor import adoption
    from grader.results import read_result
    from grader.sandbox.processes import level

    course = open_course(course_path, secret=True)
    results = [read_result(path) for path in sorted((folder / "results").glob("*.json"))]
    if not results:
        raise GraderError(f"{folder} has no results. Give the folder that `grader grade` wrote.")
    if level() == "plain":
        raise GraderError("This system cannot confine the solutions, which must be run again.")
    graded = dict.fromkeys(e.id for result in results for e in result.exercises if e.kind == "code")
    own = [id for id in graded if id in course.rubrics and course.root != BUILT_IN]
    if not ids and not own:
        raise GraderError(f"{folder} has no exercise whose rubric is in {course_path}.")
    total = 0
    with open_sandbox(course, folder) as sandbox:
        for id in ids or own:
            files = adoption.adopt(course, id, results, count, sandbox)
            total += len(files)
            click.echo(f"{id}: adopted {text.count(len(files), 'solution')}.")
            for path in files:
                click.echo(f"  {course.code.label(path)}")
    if total:
        click.echo("Read them before you commit them. They count in any grading from now on.")
