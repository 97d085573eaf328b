"""`grader check`."""

import sys
from pathlib import Path

import click

from grader.cli.options import PATH, selection_options, student_option


@click.command()
@click.argument("path", type=PATH)
@selection_options
@student_option
@click.option("--json", "json_path", type=PATH, metavar="FILE", help="Also write the result.")
@click.option("--html", "html_path", type=PATH, metavar="FILE", help="Also write the report.")
def check(
    path: Path,
    ids: tuple[str, ...],
    assignment: str | None,
    course_path: Path | None,
    student: str | None,
    json_path: Path | None,
    html_path: Path | None,
) -> None:
    """Check one file, notebook, folder or zip.

    With no -e or -a, checks the exercises that it defines. Exits with 1 below full marks.
    """
    from grader.checking import check_submission, open_sandbox
    from grader.course import Course
    from grader.files import write_whole
    from grader.intake import read_submission
    from grader.report import terminal
    from grader.results import to_json

    course = Course(course_path)
    with open_sandbox(course) as sandbox:
        submission = read_submission(path, student)
        result = check_submission(submission, course, ids, assignment, sandbox, student)
    click.echo(terminal.render(result, colour=sys.stdout.isatty()))
    if json_path:
        write_whole(json_path, to_json(result))
    if html_path:
        from grader.report import student as report

        write_whole(html_path, report.render(result))
    sys.exit(0 if all(exercise.status == "passed" for exercise in result.exercises) else 1)
