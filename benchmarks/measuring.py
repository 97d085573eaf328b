"""Timing commands, checking their verdicts, and the rows of the table."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.workload import SELECTION, Intended

ROOT = Path(__file__).resolve().parents[1]
GRADER = [sys.executable, "-m", "grader"]

Command = Sequence[str | Path]


class Invalid(Exception):
    """A command failed or gave a wrong verdict, so its time means nothing."""


class Row(NamedTuple):
    what: str
    measured: str
    target: str = ""
    met: bool | None = None


class Finished(NamedTuple):
    seconds: float
    megabytes: float  # The peak of the process, or of its largest descendant if that is more.
    output: str


def under(what: str, value: float, limit: float, unit: str) -> Row:
    return Row(what, f"{figure(value)}{unit}", f"under {limit:g}{unit}", value < limit)


def at_most(what: str, ratio: float, limit: float) -> Row:
    return Row(what, f"{ratio:.2f}x", f"at most {limit:g}x", ratio <= limit)


def figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def run(command: Command, statuses: Sequence[int] = (0,), **options: Any) -> Finished:
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **options
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        log.seek(0)
        output = log.read()
    if process.returncode not in statuses:
        words = " ".join(map(str, command))
        raise Invalid(f"`{words}` exited with {process.returncode}:\n{output[-2000:]}")
    return Finished(seconds, usage.ru_maxrss * 1024 / 1e6, output)


def medians(commands: Sequence[Command], repeats: int) -> list[float]:
    """The commands take turns, so that a slow moment falls on all of them alike."""
    rounds = [[run(command, (0, 1)).seconds for command in commands] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds)]


def grade_class(folder: Path, out: Path, intended: Intended, repair: bool = False) -> Finished:
    options = ["--out", out] if repair else ["--out", out, "--no-repair"]
    finished = run([*GRADER, "grade", folder, *SELECTION, *options])
    for student, wrong in intended.items():
        require_verdicts(out / "results" / f"{student}.json", wrong)
        if not (out / "reports" / f"{student}.html").is_file():
            raise Invalid(f"{student} has no report.")
    return finished


def proved_check(path: Path, selection: Command, wrong: str | None, scratch: Path) -> Command:
    """A `grader check` command that has been run once, and gave the intended verdicts."""
    command, result = [*GRADER, "check", path, *selection], scratch / "result.json"
    result.unlink(missing_ok=True)
    run([*command, "--json", result], (0, 1))
    require_verdicts(result, wrong)
    return command


def require_verdicts(path: Path, wrong: str | None) -> None:
    if not path.is_file():
        raise Invalid(f"{path.name} was not written.")
    result = json.loads(path.read_bytes())
    code = [exercise for exercise in result["exercises"] if exercise.get("kind") != "question"]
    lost = {
        exercise["id"]: exercise["status"] for exercise in code if exercise["status"] != "passed"
    }
    if lost != ({wrong: "failed"} if wrong else {}):
        raise Invalid(f"{result['student']} should fail {wrong or 'nothing'}, but got {lost}.")
    if result["sandbox"] != "confined":
        raise Invalid("The sandbox was off. The benchmark needs Linux with Landlock.")
