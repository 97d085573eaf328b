"""`grader doctor`."""

import sys
from pathlib import Path

import click

from grader.cli.options import PATH

_MARKS = {"ok": "ok     ", "note": "note   ", "fault": "FAULT  "}


@click.command()
@click.option("--course", "course_path", type=PATH, metavar="DIR", help="A course or handout.")
def doctor(course_path: Path | None) -> None:
    """Test this installation from end to end, and say how to mend it.

    Exits with 1 if something does not work.
    """
    from grader.student.doctor import examine

    faults = 0
    for finding in examine(course_path):
        faults += finding.kind == "fault"
        click.echo(_MARKS[finding.kind] + finding.text)
        if finding.remedy:
            click.echo(" " * len(_MARKS["ok"]) + finding.remedy)
    click.echo(f"\n{faults} to mend." if faults else "\nEverything works.")
    sys.exit(1 if faults else 0)
