"""`grader new`."""

import shlex
from pathlib import Path

import click

from grader.cli.options import PATH


@click.group()
def new() -> None:
    """Start a course, or make an exercise from a function."""


@new.command()
@click.argument("folder", metavar="DIR", type=PATH)
def course(folder: Path) -> None:
    """Write a small course that validates. Never overwrites."""
    from grader.instructor.scaffold.course import new_course

    _list_files(folder, new_course(folder))
    option = f"--course {shlex.quote(str(folder))}"
    click.echo(f"\nProve it:        grader validate {option}")
    click.echo(f"Add an exercise: grader new exercise FILE.py:FUNCTION {option}")


@new.command()
@click.argument("target", metavar="FILE.py:FUNCTION")
@click.option("--course", "folder", type=PATH, metavar="DIR", required=True, help="Your course.")
@click.option(
    "--calls",
    "callers",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="FILE",
    multiple=True,
    help="Your own tests, script or notebook. It is run, to see what it passes to the function.",
)
def exercise(target: str, folder: Path, callers: tuple[Path, ...]) -> None:
    """Write the reference, stub and rubric for a working function or class.

    It runs your code to find inputs that suit it. Never overwrites.
    """
    from grader.instructor.scaffold.exercise import new_exercise, validated

    file, _, name = target.rpartition(":")
    if not file or not name.isidentifier():
        raise click.UsageError("Name a file and a function in it, such as solutions.py:softmax.")
    made = new_exercise(Path(file), name, folder, callers)
    _list_files(folder, made.files)
    made = validated(made, name, folder)
    if made.is_complete:
        click.echo(f"\n{name} validates. Its inputs were guessed by running your code, so make")
        click.echo(f"sure that those in {made.rubric} are what the statement allows.")
    if made.to_do:
        click.echo(
            "\nStill to do:" if made.is_complete else f"\n{name} does not validate yet. Fill in:"
        )
        for item in made.to_do:
            click.echo(f"  {item}")
    click.echo(f"\nThen add {name} to an assignment in rubrics/assignments, and run:")
    click.echo(f"  grader validate -e {name} --mutants --course {shlex.quote(str(folder))}")


def _list_files(folder: Path, files: list[str]) -> None:
    for name in files:
        click.echo(f"Wrote {folder / name}")
