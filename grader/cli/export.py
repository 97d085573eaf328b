"""`grader export`: put the marks into a platform's gradebook."""

from pathlib import Path

import click

_FILE = click.Path(dir_okay=False, path_type=Path)
_GRADERS_OWN = ("grades.csv", "index.html", "overrides.json", "run.json")


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--to",
    "lms",
    required=True,
    type=click.Choice(["canvas", "moodle", "blackboard", "brightspace"], case_sensitive=False),
    help="The platform that the gradebook came from.",
)
@click.option("--gradebook", required=True, type=_FILE, help="The gradebook that you downloaded.")
@click.option("-o", "--out", required=True, type=_FILE, help="Where to write the filled-in copy.")
@click.option("--column", metavar="TEXT", help="The column's title or id, if there are several.")
@click.option("--scale", is_flag=True, help="Convert the marks to the column's maximum.")
@click.option("--feedback-zip", type=_FILE, help="For Moodle: also write a zip of the reports.")
def export(
    folder: Path,
    lms: str,
    gradebook: Path,
    out: Path,
    column: str | None,
    scale: bool,
    feedback_zip: Path | None,
) -> None:
    """Fill in a platform's gradebook with the marks in DIR.

    DIR is the output folder of `grader grade`. Every other cell stays as it was.
    """
    from grader.base.errors import GraderError
    from grader.base.files import write_whole
    from grader.base.names import printable, readable
    from grader.base.text import count
    from grader.batch.override import finished_run
    from grader.platforms import feedback
    from grader.platforms.gradebook import fill_gradebook, read_results

    if feedback_zip and lms != "moodle":
        raise GraderError("--feedback-zip is only for Moodle.")
    if feedback_zip and feedback_zip.resolve() in (out.resolve(), gradebook.resolve()):
        raise GraderError("--feedback-zip needs a file of its own, not the gradebook's.")
    for path in filter(None, (out, feedback_zip)):
        if path.resolve() in {(folder / name).resolve() for name in _GRADERS_OWN}:
            raise GraderError(f"{path} is one of the grader's own files. Choose another name.")
    with finished_run(folder, click.echo):
        filled = fill_gradebook(gradebook, lms, read_results(folder), column, scale)
        if feedback_zip:
            write_whole(feedback_zip, feedback.feedback_zip(folder, filled.marked))
    write_whole(out, filled.content)

    marks = count(len(filled.marked), "mark")
    click.echo(f'Wrote {marks} in "{filled.column}" to {readable(str(out))}.')
    if feedback_zip:
        click.echo(f"Wrote their reports to {readable(str(feedback_zip))}.")
    for heading, items in filled.remarks.items():
        click.echo(f"\n{heading} ({len(items)}):" if items else f"\n{heading}.")
        for item in items:
            click.echo(f"  {printable(item)}")
