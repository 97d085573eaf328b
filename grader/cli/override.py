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
    """Record a manual mark, and refresh the outputs in DIR."""
    if clear == (score is not None or comment is not None):
        raise click.UsageError("Give --score, --comment or both; or else --clear.")
    from grader.base.names import printable
    from grader.batch.override import override

    result = override(folder, student, exercise, score, comment, click.echo)
    click.echo(f"{printable(student)} now has {result.score:g} / {result.max_score:g}.")
