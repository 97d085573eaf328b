"""`grader release`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.options import PATH, course_option

if TYPE_CHECKING:
    from grader.instructor.release.handout import Release


@click.command()
@click.option("-a", "--assignment", "name", required=True, metavar="NAME", help="An assignment.")
@course_option
@click.option("--out", required=True, type=PATH, metavar="DIR", help="Where it goes.")
@click.option("--roster", type=PATH, metavar="FILE", help="Students who get their own numbers.")
@click.option("--gradescope", is_flag=True, help="Write the Gradescope zip in place of a handout.")
def release(
    name: str, course_path: Path | None, out: Path, roster: Path | None, gradescope: bool
) -> None:
    """Write a handout without solutions, or the Gradescope zip."""
    from grader.course.opening import open_course

    if gradescope and roster:
        raise click.UsageError("--roster is for handouts. Gradescope knows its own students.")
    course = open_course(course_path, secret=True)
    assignment = course.assignment(name)
    if gradescope:
        from grader.gradescope.archive import pack

        click.echo(f"Wrote {click.format_filename(pack(course, assignment, out))}")
        click.echo("It holds the whole course, solutions included. Never give it to students.")
        return
    from grader.instructor.release import handout

    _report(handout.release(course, assignment, out, _students(roster)))
    click.echo(f"Wrote the handout to {click.format_filename(out)}")


def _students(roster: Path | None) -> list[str]:
    from grader.platforms.roster import read_roster

    rows = read_roster(roster).rows if roster else []
    return [id for row in rows for id in row.ids or [row.student]]


def _report(release: "Release") -> None:
    from grader.base.text import count

    lists = {
        "Left to grading, since students cannot be given the code": release.left_to_grading,
        "Parts of these files are in it, to judge answers. Students can read them": release.code,
        "Data left out, since no statement or public check names it": release.data_left_out,
        "With no --roster, students can check only the common numbers of": release.without_numbers,
    }
    for heading, items in lists.items():
        if items:
            click.echo("\n  ".join([f"{heading}:", *items]))
    if release.hidden:
        click.echo(f"Kept back {count(release.hidden, 'hidden check')}.")
    if release.built_in:
        exercises = count(len(release.built_in), "built-in exercise")
        click.echo(f"It has {exercises}. Built-in solutions are public: they come with mlgrader.")
