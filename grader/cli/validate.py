"""`grader validate`."""

import sys
from pathlib import Path

import click

from grader.cli.options import selection_options


@click.command()
@selection_options
@click.option("--seeds", default=3, show_default=True, type=click.IntRange(min=1))
def validate(
    ids: tuple[str, ...], assignment: str | None, course_path: Path | None, seeds: int
) -> None:
    """Check a course's rubrics."""
    from grader.course import Course
    from grader.validation.rubric import faults

    course = Course(course_path, secret=True)
    chosen = course.select(ids, assignment).points or course.ids
    sound = True
    for id in chosen:
        found = faults(course, id, seeds)
        sound = sound and not found
        click.echo(f"{'FAULT' if found else 'ok   '} {id}")
        for fault in found:
            click.echo(f"      {fault}.")
    sys.exit(0 if sound else 1)
