"""`grader override`."""

from pathlib import Path

import click

from grader.cli.options import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("student")
@click.argument("exercise")
@click.option("--score", type=float, metavar="N", help="The mark, in place of the automatic one.")
@click.option("--comment", metavar="TEXT", help="Shown in the student's report.")
@click.option("--clear", is_flag=True, help="Remove the mark and the comment.")
def override(
    folder: Path, student: str, exercise: str, score: float | None, comment: str | None, clear: bool
) -> None:
    """Record a manual mark, and refresh the outputs in DIR.

    STUDENT is an id, or the name of a group to mark all its members.
    """
    if clear == (score is not None or comment is not None):
        raise click.UsageError("Give --score, --comment or both; or else --clear.")
    from grader.base.names import printable
    from grader.batch.override import override

    results = override(folder, student, exercise, score, comment, click.echo)
    for result in results:
        click.echo(f"{printable(result.student)} now has {result.score:g} / {result.max_score:g}.")
    if (group := results[0].group) and group != student:
        click.echo(printable(f'To mark their whole group, give "{group}" as the student.'))
