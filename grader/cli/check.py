"""`grader check`."""

import contextlib
import os
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path

import click

from grader.base.errors import CourseFault, GraderError
from grader.cli.options import PATH, selection_options, student_option


@click.command()
@click.argument("path", type=PATH)
@selection_options
@student_option
@click.option("--json", "json_path", type=PATH, metavar="FILE", help="Also write the result.")
@click.option("--html", "html_path", type=PATH, metavar="FILE", help="Also write the report.")
@click.option("--watch", is_flag=True, help="Check again on every save, until Ctrl-C.")
@click.option("--no-repair", is_flag=True, help="Mark by the checks, and look for no slips.")
def check(
    path: Path,
    ids: tuple[str, ...],
    assignment: str | None,
    course_path: Path | None,
    student: str | None,
    json_path: Path | None,
    html_path: Path | None,
    watch: bool,
    no_repair: bool,
) -> None:
    """Check one file, notebook, folder or zip.

    With no -e or -a, checks the exercises that it defines. Exits with 1 below full marks.
    """
    from grader.sandbox.processes import head_start

    click.get_current_context().with_resource(head_start())
    from grader.base.files import write_whole
    from grader.course.access import open_sandbox
    from grader.course.opening import open_course
    from grader.course.questions.students import checked
    from grader.report import terminal
    from grader.results import Result, counted, to_json
    from grader.student.self_check import check_submission
    from grader.submission.intake import given_entry, read_submission

    course = open_course(course_path)
    outputs = [output for output in (json_path, html_path) if output]
    _protect_work(path, outputs)

    def check_once() -> bool:
        submission = read_submission(path, student)
        render, colour = terminal.render, sys.stdout.isatty()

        def show_verdicts(so_far: Result) -> None:
            nonlocal render
            click.echo(terminal.render_verdicts(so_far, colour))
            render = terminal.render_slips

        result = check_submission(
            submission, course, ids, assignment, sandbox, student, not no_repair, show_verdicts
        )
        click.echo(render(result, colour))
        if json_path:
            write_whole(json_path, to_json(result))
        if html_path:
            from grader.report import student as report

            write_whole(html_path, report.render(result))
        return all(exercise.status == "passed" for exercise in counted(result.exercises))

    with open_sandbox(course) as sandbox:
        if not watch:
            sys.exit(0 if check_once() else 1)
        given_entry(path)  # No save can mend a wrong call, so these end the command.
        course.select(ids, assignment)
        if student is not None:
            checked(student)
        _watch(path, outputs, check_once)


def _protect_work(path: Path, outputs: list[Path]) -> None:
    """Refuses an output that would replace the hand-in, or any other code."""
    from grader.submission.file_kinds import is_code_name

    for output in filter(os.path.isfile, outputs):
        is_code = is_code_name(output.name.removesuffix(".json"))
        if is_code or os.path.exists(path) and os.path.samefile(output, path):
            raise GraderError(f"Writing {output} would replace your work. Choose another name.")


def _watch(path: Path, outputs: list[Path], check_once: Callable[[], bool]) -> None:
    from grader.student.watch import saves

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with contextlib.suppress(KeyboardInterrupt):
        for _ in saves(path, outputs):
            click.clear()
            try:
                check_once()
            except (GraderError, CourseFault) as error:
                click.echo(f"Error: {error}", err=True)
            name, now = click.format_filename(path), time.strftime("%H:%M:%S")
            click.echo(f"\nChecked at {now}. Watching {name}; press Ctrl-C to stop.")
    for number in (signal.SIGINT, signal.SIGTERM):  # A second press must not stop the tidying.
        signal.signal(number, signal.SIG_IGN)
    click.echo("\nStopped.", err=True)
