"""`grader export`: put the marks into a platform's gradebook."""

from pathlib import Path

import click

from grader.platforms import GRADEBOOKS, platform_named

_FILE = click.Path(dir_okay=False, path_type=Path)
_GRADERS_OWN = (
    "grades.csv",
    "index.html",
    "manual.json",
    "overrides.json",
    "remembered.json",
    "run.json",
)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--to",
    "lms",
    required=True,
    type=click.Choice(GRADEBOOKS, case_sensitive=False),
    help="The platform that the gradebook came from.",
)
@click.option("--gradebook", required=True, type=_FILE, help="The gradebook that you downloaded.")
@click.option("-o", "--out", required=True, type=_FILE, help="Where to write the filled-in copy.")
@click.option("--column", metavar="TEXT", help="The column's title or id, if there are several.")
@click.option("--scale", is_flag=True, help="Convert the marks to the column's maximum.")
@click.option("--feedback-zip", type=_FILE, help="Also write a zip of the reports, to upload.")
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
    from grader.base.text import count, listed
    from grader.batch.outputs import Outputs
    from grader.batch.refresh import finished_run, redraw, unused_marks
    from grader.platforms import feedback
    from grader.platforms.gradebook import fill_gradebook, read_results
    from grader.results.mark_book import read_marks

    platform = platform_named(lms)
    if feedback_zip and not platform.feedback_advice:
        able = [name.title() for name in GRADEBOOKS if platform_named(name).feedback_advice]
        raise GraderError(f"--feedback-zip is only for {listed(able)}.")
    if feedback_zip and feedback_zip.resolve() in (out.resolve(), gradebook.resolve()):
        raise GraderError("--feedback-zip needs a file of its own, not the gradebook's.")
    for path in filter(None, (out, feedback_zip)):
        if path.resolve() in {(folder / name).resolve() for name in _GRADERS_OWN}:
            raise GraderError(f"{path} is one of the grader's own files. Choose another name.")
    with finished_run(folder, click.echo) as run:
        redraw(Outputs(folder), run)
        results, as_workbook = read_results(folder), out.suffix.lower() == ".xlsx"
        filled = fill_gradebook(gradebook, platform, results, column, scale, as_workbook)
        students, exercises = [r.student for r in results], [e.id for e in results[0].exercises]
        if unused := unused_marks(read_marks(folder), students, exercises):
            filled.remarks["Marks in overrides.json that count for nothing"] = unused
        if feedback_zip:
            content, unreached = feedback.feedback_zip(folder, platform, filled.marked)
            write_whole(feedback_zip, content)
            if unreached:
                filled.remarks["Not in the zip"] = unreached
    write_whole(out, filled.content)

    marks = count(len(filled.marked), "mark")
    click.echo(f'Wrote {marks} in "{filled.column}" to {readable(str(out))}.')
    if feedback_zip:
        click.echo(f"Wrote their reports to {readable(str(feedback_zip))}.")
        click.echo(platform.feedback_advice)
    for heading, items in filled.remarks.items():
        click.echo(f"\n{heading} ({len(items)}):" if items else f"\n{heading}.")
        for item in items:
            click.echo(f"  {printable(item)}")
