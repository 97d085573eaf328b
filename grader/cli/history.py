"""`grader history`."""

from pathlib import Path

import click

from grader.cli.options import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("student", required=False)
@click.argument("exercise", required=False)
def history(folder: Path, student: str | None, exercise: str | None) -> None:
    """Show who changed which mark in DIR, and when."""
    from grader.base.errors import GraderError, did_you_mean
    from grader.base.names import printable
    from grader.marking.classwork import read_run
    from grader.marking.history import lines, when
    from grader.results.mark_book import read_marks

    run, book = read_run(folder), read_marks(folder)
    if student is not None and student not in run.scores | book.students:
        fix = did_you_mean(student, run.scores) or " The ids are in grades.csv."
        raise GraderError(f'There is no student "{student}".{fix}')
    found = lines(book, student, exercise)
    for line in found:
        who = f"{line.by} ({line.note})" if line.note else line.by
        what = f"{line.student or 'rubric'}, {line.exercise}"
        click.echo(printable(f"{when(line.at)}  {who}  {what}: {line.before} -> {line.after}"))
    if not found:
        click.echo("No change has been recorded.")
