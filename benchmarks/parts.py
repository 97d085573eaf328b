"""The measurements. Each part is given an empty folder and yields rows of the table."""

import random
import statistics
import sys
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from benchmarks.marking import measure as measure_marking
from benchmarks.measuring import (
    GRADER,
    ROOT,
    Invalid,
    Row,
    at_most,
    figure,
    grade_class,
    medians,
    proved_check,
    run,
    under,
)
from benchmarks.notebooks import measure as measure_notebooks
from benchmarks.peers.environment import OwnEnvironment, PeerEnvironment
from benchmarks.peers.graders import PEERS, Peer, Pytest, export_cases, race
from benchmarks.styles import EXERCISES
from benchmarks.workload import submission, write_class
from grader.course.opening import open_course

SOLUTIONS = ROOT / "tests" / "solutions" / "independent"


class Sizes(NamedTuple):
    batch: int
    fast_peers: int
    slow_peers: int
    small_class: int  # The large one is ten times this.
    repeats: int
    mistakes: int  # Per exercise.


FULL = Sizes(batch=300, fast_peers=32, slow_peers=4, small_class=500, repeats=3, mistakes=2)
QUICK = Sizes(batch=8, fast_peers=4, slow_peers=2, small_class=4, repeats=1, mistakes=1)


def peers(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    yield from _race("pandas", PEERS, PeerEnvironment(scratch), 30, sizes, scratch)


def torch(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    if not find_spec("torch") or not find_spec("pytest"):
        raise Invalid("This part needs torch and pytest beside mlgrader.")
    few = sizes._replace(fast_peers=sizes.fast_peers // 2)
    yield from _race("torch", [Pytest], OwnEnvironment(scratch), 20, few, scratch)


def _race(
    kind: str,
    rivals: list[type[Peer]],
    environment: PeerEnvironment,
    target: float,
    sizes: Sizes,
    scratch: Path,
) -> Iterator[Row]:
    """Our batch and each rival's, on one kind of work. The target is against pytest."""
    cases = export_cases(scratch / "cases")
    intended = write_class(folder := scratch / "class", sizes.batch, kind)

    def ours(name: str, repair: bool = False) -> float:
        return grade_class(folder, scratch / f"out-{name}", intended, repair).seconds / sizes.batch

    times, own_times = {}, [ours("first")]
    for peer in rivals:
        count = sizes.slow_peers if peer.is_slow else sizes.fast_peers
        share = dict(list(intended.items())[:count])
        times[peer.name] = race(peer(environment, scratch), folder, share) / count
        what = f"{kind}: {peer.name} {environment.version(peer.name)}, per submission of {count}"
        yield Row(what, f"{figure(times[peer.name])} s")
        if not peer.is_slow:  # Ours is a short run, so it is repeated to even out slow moments.
            own_times.append(ours(peer.name))
    own, repairing = statistics.median(own_times), ours("repairing", repair=True)
    what = f"{kind}: mlgrader, {cases} cases, per submission of {sizes.batch}"
    yield Row(what, f"{figure(1000 * own)} ms")
    yield Row(f"{kind}: the same, with repairs", f"{figure(1000 * repairing)} ms")
    ratio, what = times["pytest"] / own, f"{kind}: throughput against pytest"
    yield Row(what, f"{ratio:.1f}x", f"at least {target}x", ratio >= target)
    yield Row(f"{kind}: the same, with repairs", f"{times['pytest'] / repairing:.1f}x")


def notebooks(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    yield from measure_notebooks(sizes.batch, sizes.slow_peers, scratch)


def startup(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    (student,) = write_class(scratch, 1)
    path = scratch / f"{student}.py"
    commands = [proved_check(path, [], None, scratch)]
    commands += [[sys.executable, str(path)], [*GRADER, "--help"]]
    for command in commands:
        run(command)
    check, bare, usage = medians(commands, 14 * sizes.repeats - 1)
    yield Row("Bare import of a submission", f"{figure(1000 * bare)} ms")
    yield Row("Self-check of it", f"{figure(1000 * check)} ms")
    yield at_most("Self-check against the bare import", check / bare, 1.2)
    yield under("`grader --help`", 1000 * usage, 150, " ms")


def scale(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    """On notebooks with plots, which are the largest of the kinds of work."""
    few, many = sizes.small_class, 10 * sizes.small_class
    runs = []
    for count in (few, many):
        folder, out = scratch / f"class-{count}", scratch / f"out-{count}"
        intended = write_class(folder, count, "notebooks")
        runs.append(finished := grade_class(folder, out, intended))
        yield Row(f"Batch of {count:,} notebooks", f"{figure(finished.seconds)} s")
        yield under(f"Peak memory at {count:,}", finished.megabytes, 500, " MB")
    small, large = runs
    yield at_most(f"Time from {few:,} to {many:,}", large.seconds / small.seconds, 11)
    again = grade_class(folder, out, intended)
    if f"{many} unchanged" not in again.output:
        raise Invalid(f"The regrade found changes: {again.output[:200]}")
    what = f"Unchanged regrade of {many:,}, against the first run"
    yield under(what, 100 * again.seconds / large.seconds, 5, "%")


def assignments(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    course, code = open_course(), {}
    for name in course.assignment_files:
        if ids := [id for id in course.assignment(name).points if not course.is_question(id)]:
            code[name] = ids
    files = {name: SOLUTIONS / f"{name}.py" for name in code}
    commands = [proved_check(files[name], ["-a", name], None, scratch) for name in code]
    largest = max(code, key=lambda name: len(code[name]))
    single = proved_check(files[largest], ["-e", code[largest][0]], None, scratch)
    one, *wholes = medians([single, *commands], sizes.repeats)
    times = dict(zip(code, wholes))
    for name, seconds in times.items():
        yield under(f"Self-check of `{name}`, {len(code[name])} exercises", seconds, 2, " s")
    yield at_most(f"`{code[largest][0]}` alone against all `{largest}`", one / times[largest], 1)


def diagnosis(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    added = []
    for id, exercise in EXERCISES.items():
        commands = []
        for mistake in [None, *range(len(exercise.mistakes))[: sizes.mistakes]]:
            path, wrong = scratch / f"{id}_{mistake}.py", None if mistake is None else id
            path.write_text(submission(random.Random(0), wrong, mistake), encoding="utf-8")
            commands.append(proved_check(path, ["-e", id, "--no-repair"], wrong, scratch))
        right, *wrongs = medians(commands, sizes.repeats)
        added += [1000 * (seconds - right) for seconds in wrongs]
    what = f"Diagnosis and shrinking, {{}} of {len(added)} mistakes"
    yield Row(what.format("median"), f"{figure(statistics.median(added))} ms")
    yield under(what.format("worst"), max(added), 200, " ms")


def marking(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    yield from measure_marking(2 * sizes.small_class, scratch)


PARTS: dict[str, Callable[[Sizes, Path], Iterator[Row]]] = {
    part.__name__: part
    for part in (peers, torch, notebooks, startup, scale, assignments, diagnosis, marking)
}
