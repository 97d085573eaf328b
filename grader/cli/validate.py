"""`grader validate`."""

import os
import sys
from pathlib import Path

import click

from grader.cli.options import PATH, selection_options


@click.command()
@selection_options
@click.option(
    "--mutants", is_flag=True, help="Show small changes to the reference that still pass."
)
@click.option("--json", "json_path", type=PATH, metavar="FILE", help="Also write the findings.")
@click.option(
    "--seeds",
    default=3,
    type=click.IntRange(1, 1000),
    metavar="N",
    help="How many sets of cases the reference must pass. Default 3.",
)
@click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes. Default: one a core."
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 1e6, min_open=True),
    metavar="SECONDS",
    help="CPU time for one run of the course's code over all of a rubric's cases.",
)
def validate(
    ids: tuple[str, ...],
    assignment: str | None,
    course_path: Path | None,
    mutants: bool,
    json_path: Path | None,
    seeds: int,
    jobs: int | None,
    timeout: float | None,
) -> None:
    """Check a course's rubrics."""
    import msgspec

    from grader.base.files import write_whole
    from grader.base.text import harmless
    from grader.course.opening import open_course
    from grader.instructor.validation.summary import closing_lines, exercise_lines
    from grader.instructor.validation.validator import Validator

    validator = Validator(open_course(course_path, secret=True), seeds, jobs or _cores(), timeout)
    exercises = []
    for exercise in validator.exercises(validator.select(ids, assignment), mutants):
        exercises.append(exercise)
        click.echo(harmless("\n".join(exercise_lines(exercise))))
    validation = validator.conclude(exercises, mutants)
    click.echo("\n".join(closing_lines(validation)))
    if json_path:
        write_whole(json_path, msgspec.json.format(msgspec.json.encode(validation)) + b"\n")
    sys.exit(0 if validation.passed else 1)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
