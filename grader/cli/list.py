"""`grader list`."""

import json
from pathlib import Path

import click

from grader.cli.options import course_option


@click.command("list")
@course_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def command(course_path: Path | None, as_json: bool) -> None:
    """Show the exercises and assignments."""
    from grader.course.opening import open_course

    course = open_course(course_path)
    entries = course.entries()
    assignments = [course.assignment(name) for name in course.assignment_files]
    if as_json:
        listed = [
            {"id": a.name, "name": a.name, "title": a.title, "exercises": [*a.points]}
            for a in assignments
        ]
        exercises = [entry._asdict() for entry in entries]
        click.echo(json.dumps({"exercises": exercises, "assignments": listed}, indent=1))
        return
    width = max(map(len, [*course.ids, *course.assignment_files]), default=0) + 2
    for topic in dict.fromkeys(entry.topic for entry in entries):
        click.secho(topic or "exercises", bold=True)
        for entry in entries:
            if entry.topic == topic:
                mark = " (question)" if entry.kind == "question" else ""
                click.echo(f"  {entry.id:{width}}{entry.title}{mark}")
    if assignments:
        click.secho("assignments", bold=True)
    for assignment in assignments:
        count = len(assignment.points)
        click.echo(f"  {assignment.name:{width}}{assignment.title} ({count} exercises)")
