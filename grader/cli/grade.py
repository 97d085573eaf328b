"""`grader grade`."""

import os
import signal
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from grader.base.errors import GraderError
from grader.cli.options import PATH, require_selection, selection_options

if TYPE_CHECKING:
    from grader.batch.run import Batch, Runner, Tally

T = TypeVar("T")
_MOST_LISTED = 20
_UNPROTECTED = (
    "This system cannot confine submissions (that takes Linux 5.13 or later, with Landlock). "
    "They would run with time limits only, and could read and change your files, the course and "
    "each other's work, and use the network. To grade anyway, add --allow-unconfined."
)


@click.command()
@click.argument("path", type=PATH)
@selection_options
@click.option("--out", required=True, type=PATH, metavar="DIR", help="Where the outputs go.")
@click.option("--jobs", type=click.IntRange(1, 512), metavar="N", help="Default: one per core.")
@click.option("--roster", type=PATH, metavar="FILE", help="A class list or gradebook.")
@click.option("--teams", is_flag=True, help="Any member's hand-in counts for their roster group.")
@click.option("--only", multiple=True, metavar="STUDENT", help="Leave the others' results alone.")
@click.option("--prefix", metavar="TEXT", help="What the name of every git clone starts with.")
@click.option("--due", metavar="TIME", help='Such as "2026-03-04 23:59".')
@click.option("--timezone", metavar="ZONE", help="Of times without one, such as Europe/Berlin.")
@click.option(
    "--late-penalty",
    type=click.FloatRange(0, 100),
    metavar="PERCENT",
    help="Taken off for each day or part of one.",
)
@click.option("--forget", is_flag=True, help="Drop the deadline and roster of earlier runs.")
@click.option("--remove-missing", is_flag=True, help="Go on if PATH lacks most of the class.")
@click.option("--scheduler", metavar="ADDRESS", help="Grade on this Dask scheduler's workers.")
@click.option("--no-repair", is_flag=True, help="Mark by the checks, and look for no slips.")
@click.option("--allow-unconfined", is_flag=True, help="Go on where there is no sandbox.")
def grade(
    path: Path,
    ids: tuple[str, ...],
    assignment: str | None,
    course_path: Path | None,
    out: Path,
    jobs: int | None,
    roster: Path | None,
    teams: bool,
    only: tuple[str, ...],
    prefix: str | None,
    due: str | None,
    timezone: str | None,
    late_penalty: float | None,
    forget: bool,
    remove_missing: bool,
    scheduler: str | None,
    no_repair: bool,
    allow_unconfined: bool,
) -> None:
    """Grade a folder or zip of submissions.

    Run it again to redo only what has changed. Exits with 1 if any result has a grader_error.
    """
    require_selection(ids, assignment)
    from dataclasses import replace

    from grader.batch.remembered import Options
    from grader.batch.run import Batch
    from grader.course.opening import open_course
    from grader.platforms.roster import read_roster
    from grader.sandbox.processes import level

    course = open_course(course_path, secret=True)
    chosen = course.select(ids, assignment)
    chosen = replace(chosen, repair=chosen.repair and not no_repair)
    given = Options(due=due, timezone=timezone, percent_per_day=late_penalty, teams=teams or None)
    given.roster = read_roster(roster) if roster else None
    batch = Batch(path, course, chosen, out, given, prefix, only, forget, remove_missing)
    if scheduler is not None:
        from grader.batch.cluster.connection import connect
        from grader.batch.cluster.dispatch import run_on_cluster

        with connect(scheduler, allow_unconfined) as cluster:
            run_and_report(batch, partial(run_on_cluster, cluster=cluster, jobs=jobs))
    elif level() == "plain" and not allow_unconfined:
        raise GraderError(_UNPROTECTED)
    else:
        run_and_report(batch, local_runner(jobs))


def local_runner(jobs: int | None) -> "Runner":
    from grader.batch.local import run_locally

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return partial(run_locally, jobs=jobs or cores or 1)


def run_and_report(batch: "Batch", runner: "Runner") -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    tally = batch.run(runner, _progress, partial(click.echo, err=True))
    _report(tally)
    if waiting := sum(len(summary.ids_in_state("unmarked")) for summary in tally.summaries):
        click.echo(f"To mark by hand ({waiting}): grader mark {click.format_filename(batch.out)}")
    click.echo(f"Open {click.format_filename(batch.out / 'index.html')}")
    sys.exit(1 if any(summary.status == "grader_error" for summary in tally.summaries) else 0)


def _progress(items: Iterable[T], count: int) -> Iterator[T]:
    if not sys.stderr.isatty():
        yield from items
        return
    with click.progressbar(items, count, "Grading", show_pos=True, file=sys.stderr) as bar:
        yield from bar


def _report(tally: "Tally") -> None:
    run, summaries = tally.run, tally.summaries
    unchanged = len(summaries) - tally.graded
    mean = sum(summary.score for summary in summaries) / len(summaries)
    click.echo(
        f"Graded {tally.graded} submission{'s' * (tally.graded != 1)}"
        + (f"; {unchanged} unchanged" if unchanged else "")
        + f". Mean score {mean:.3g} / {summaries[0].max_score:g}."
    )
    faults = (f"{e.id}: {e.message}" for s in summaries for e in s.exercises if e.message)
    _list("Scores that changed", [f"{id}: {old:g} -> {new:g}" for id, old, new in run.changes])
    _list("Handed in nothing", run.absent)
    _list("Matched nobody", run.unmatched)
    absent = {absentee.student for absentee in run.absentees}
    refused = (s for s in summaries if s.refusal and s.student not in absent)
    _list("Refused", [f"{s.student}: {s.refusal}" for s in refused])
    _list("Flagged", [f"{s.student}: {flag}" for s in summaries for flag in s.flags])
    _list("No longer among the hand-ins, so moved to removed/", tally.removed)
    _list("Grader errors, which are not the students' fault", list(dict.fromkeys(faults)))


def _list(heading: str, items: list[str]) -> None:
    from grader.base.names import printable

    if items:
        click.echo(f"{heading} ({len(items)}):")
    for item in items[:_MOST_LISTED]:
        click.echo(f"  {printable(item)}")
    if len(items) > _MOST_LISTED:
        click.echo(f"  and {len(items) - _MOST_LISTED} more")
