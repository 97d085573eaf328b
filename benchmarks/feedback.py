"""Grades the synthetic solutions in feedback.yaml, and prints how right the feedback was.

With `--each` it also prints every diagnosis and counterexample, to be read beside its fault.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

IMPORTS = """\
import heapq, itertools, math, random, statistics
from collections import Counter, defaultdict
from decimal import Decimal
from fractions import Fraction
import numpy as np
import pandas as pd
"""
SHORT_CALL = 400


class Solution(NamedTuple):
    exercise: str
    code: str
    fault: str = ""  # The change that made it wrong.
    mistake: str = ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--each", action="store_true", help="Print each result.")
    each = parser.parse_args().each
    written = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_bytes())
    graded = [
        pair for id, rights in written.items() for pair in _grade(id, [*_versions(id, rights)])
    ]
    right = [result for solution, result in graded if not solution.fault]
    wrong = [result for solution, result in graded if solution.fault]
    listed = [(solution, result) for solution, result in graded if solution.mistake]
    others = [result for solution, result in graded if solution.fault and not solution.mistake]
    calls = [result["counterexample"]["call"] for result in wrong if result["counterexample"]]
    rows = {
        "Right solutions that lost marks": [r["status"] != "passed" for r in right],
        "Wrong solutions that got full marks": [r["status"] == "passed" for r in wrong],
        "Listed mistakes and old idioms named": [_named(r) == s.mistake for s, r in listed],
        "Other faults given a diagnosis": [bool(_named(r)) for r in others],
        f"Counterexamples under {SHORT_CALL} characters": [len(c) < SHORT_CALL for c in calls],
    }
    for solution, result in graded if each else ():
        call = (result["counterexample"] or {}).get("call", "")[:SHORT_CALL]
        said = (result["diagnosis"] or {}).get("message", "")
        print(
            solution.exercise,
            solution.fault,
            result["status"],
            _named(result),
            said,
            call,
            sep=" | ",
        )
    for what, outcomes in rows.items():
        print(f"| {what} | {sum(outcomes)} of {len(outcomes)} |")


def _versions(id: str, rights: list[dict[str, Any]]) -> Iterator[Solution]:
    for right in rights:
        yield Solution(id, right["code"])
        for fault in right["faults"]:
            old, new = fault["change"]
            if right["code"].count(old) != 1:
                raise SystemExit(f"{id}: {old!r} must occur exactly once.")
            code = right["code"].replace(old, new)
            yield Solution(id, code, f"{old!r} to {new!r}", fault.get("mistake", ""))


def _grade(id: str, solutions: list[Solution]) -> Iterator[tuple[Solution, dict[str, Any]]]:
    """Each solution with its result, from the real command."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, out = Path(scratch, "class"), Path(scratch, "out")
        folder.mkdir()
        for number, solution in enumerate(solutions):
            (folder / f"s{number}.py").write_text(IMPORTS + solution.code, encoding="utf-8")
        command = [sys.executable, "-m", "grader", "grade", folder, "-e", id, "--out", out]
        subprocess.run([*command, "--no-repair"], check=True, capture_output=True)
        for number, solution in enumerate(solutions):
            result = json.loads((out / "results" / f"s{number}.json").read_bytes())
            yield solution, result["exercises"][0]


def _named(result: dict[str, Any]) -> str:
    return (result["diagnosis"] or {}).get("id", "")


if __name__ == "__main__":
    main()
