"""The measurements. Each part is given an empty folder and yields rows of the table."""

import random
import statistics
import sys
from collections.abc import Callable, Iterator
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
from benchmarks.peers.environment import PeerEnvironment
from benchmarks.peers.graders import PEERS, export_cases, race
from benchmarks.styles import EXERCISES
from benchmarks.workload import submission, write_class
from grader.course.opening import open_course

SOLUTIONS = ROOT / "tests" / "solutions" / "independent"


class Sizes(NamedTuple):
    batch: int
    slow_peers: int
    small_class: int  # The large one is ten times this.
    repeats: int
    mistakes: int | None  # Per exercise.


FULL = Sizes(batch=300, slow_peers=32, small_class=500, repeats=7, mistakes=None)
QUICK = Sizes(batch=8, slow_peers=4, small_class=4, repeats=1, mistakes=1)


def batch(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    intended = write_class(scratch / "class", sizes.batch)
    seconds = grade_class(scratch / "class", scratch / "out", intended).seconds
    yield under(f"Batch of {sizes.batch}, per submission", 1000 * seconds / sizes.batch, 50, " ms")


def peers(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    environment = PeerEnvironment(scratch)
    cases = export_cases(scratch / "cases")
    intended = write_class(scratch / "class", sizes.batch)
    times, own_runs = {}, []
    for peer in PEERS:  # Ours is a short run, so it is repeated to even out slow moments.
        own_runs.append(grade_class(scratch / "class", scratch / f"out-{peer.name}", intended))
        count = sizes.slow_peers if peer.is_slow else sizes.batch
        share = dict(list(intended.items())[:count])
        times[peer.name] = race(peer(environment, scratch), scratch / "class", share) / count
        what = f"{peer.name} {environment.version(peer.name)}, per submission of {count}"
        yield Row(what, f"{figure(times[peer.name])} s")
    ours = statistics.median(finished.seconds for finished in own_runs) / sizes.batch
    yield Row(f"mlgrader, {cases} cases, per submission of {sizes.batch}", f"{figure(ours)} s")
    fastest = min(times, key=times.__getitem__)
    ratio = times[fastest] / ours
    what = f"Throughput against the fastest, {fastest}"
    yield Row(what, f"{ratio:.1f}x", "at least 15x (goal 50x)", ratio >= 15)


def notebooks(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    yield from measure_notebooks(sizes.batch, sizes.slow_peers, scratch)


def startup(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    (student,) = write_class(scratch, 1)
    path = scratch / f"{student}.py"
    commands = [proved_check(path, [], None, scratch)]
    commands += [[sys.executable, str(path)], [*GRADER, "--help"]]
    for command in commands:
        run(command)
    check, bare, usage = medians(commands, 3 * sizes.repeats)
    yield Row("Bare import of a submission", f"{figure(1000 * bare)} ms")
    yield Row("Self-check of it", f"{figure(1000 * check)} ms")
    yield at_most("Self-check against the bare import", check / bare, 1.5)
    yield under("`grader --help`", 1000 * usage, 150, " ms")


def scale(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    few, many = sizes.small_class, 10 * sizes.small_class
    small = grade_class(scratch / "few", scratch / "few-out", write_class(scratch / "few", few))
    yield Row(f"Batch of {few:,}", f"{figure(small.seconds)} s")
    intended = write_class(scratch / "many", many)
    large = grade_class(scratch / "many", scratch / "many-out", intended)
    yield Row(f"Batch of {many:,}", f"{figure(large.seconds)} s")
    yield at_most(f"Time from {few:,} to {many:,}", large.seconds / small.seconds, 11)
    yield under(f"Peak memory at {many:,}", large.megabytes, 500, " MB")
    again = grade_class(scratch / "many", scratch / "many-out", intended)
    if f"{many} unchanged" not in again.output:
        raise Invalid(f"The regrade found changes: {again.output[:200]}")
    what = f"Unchanged regrade of {many:,}, against the first run"
    yield under(what, 100 * again.seconds / large.seconds, 5, "%")


def assignments(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    course, code = open_course(), {}
    for name in course.assignment_files:
        if ids := [id for id in course.assignment(name).points if not course.is_question(id)]:
            code[name] = ids
    files = {name: SOLUTIONS / f"{course.topic(ids[0])}.py" for name, ids in code.items()}
    commands = [proved_check(files[name], ["-a", name], None, scratch) for name in code]
    largest = max(code, key=lambda name: len(code[name]))
    single = proved_check(files[largest], ["-e", code[largest][0]], None, scratch)
    one, *wholes = medians([single, *commands], sizes.repeats)
    times = dict(zip(code, wholes))
    for name, seconds in times.items():
        yield under(f"Self-check of `{name}`, {len(code[name])} exercises", seconds, 3, " s")
    yield at_most(f"`{code[largest][0]}` alone against all `{largest}`", one / times[largest], 1)


def diagnosis(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    added = []
    for id, exercise in EXERCISES.items():
        commands = []
        for mistake in [None, *range(len(exercise.mistakes))[: sizes.mistakes]]:
            path, wrong = scratch / f"{id}_{mistake}.py", None if mistake is None else id
            path.write_text(submission(random.Random(0), wrong, mistake), encoding="utf-8")
            commands.append(proved_check(path, ["-e", id], wrong, scratch))
        right, *wrongs = medians(commands, sizes.repeats)
        added += [1000 * (seconds - right) for seconds in wrongs]
    what = f"Diagnosis and shrinking, {{}} of {len(added)} mistakes"
    yield Row(what.format("median"), f"{figure(statistics.median(added))} ms")
    yield under(what.format("worst"), max(added), 200, " ms")


def marking(sizes: Sizes, scratch: Path) -> Iterator[Row]:
    yield from measure_marking(2 * sizes.small_class, scratch)


PARTS: dict[str, Callable[[Sizes, Path], Iterator[Row]]] = {
    part.__name__: part
    for part in (batch, peers, notebooks, startup, scale, assignments, diagnosis, marking)
}
