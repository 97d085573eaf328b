"""`grader merge`."""

from pathlib import Path

import click

from grader.cli.options import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.argument("copies", metavar="COPY...", type=PATH, nargs=-1, required=True)
def merge(folder: Path, copies: tuple[Path, ...]) -> None:
    """Bring the marks from other copies of DIR into it.

    Each COPY is an output folder or its overrides.json, and is left as it is.
    """
    from grader.base.names import printable, readable
    from grader.base.text import count
    from grader.batch.refresh import refresh
    from grader.marking.merge import merge

    has_conflicts = False
    for copy in copies:
        merged = merge(folder, copy)
        taken = f"{count(merged.marks, 'mark')} and {count(merged.items, 'rubric item')}"
        click.echo(f"Took {taken} from {readable(str(copy))}.")
        lists = {"Conflicts": merged.conflicts, "Marked, with no result here": merged.strangers}
        for heading, lines in lists.items():
            if lines:
                click.echo(f"{heading} ({len(lines)}):")
                click.echo("\n".join(f"  {printable(line)}" for line in lines))
        has_conflicts = has_conflicts or bool(merged.conflicts)
    refresh(folder, click.echo)
    if has_conflicts:
        click.echo("A mark in conflict is flagged until you choose one in `grader mark`.")
