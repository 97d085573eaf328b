"""Measures the grader's speed, and prints each figure beside its target.

Exits with 1 if a target is missed, and with 2 if a measurement was invalid.
"""

import argparse
import compileall
import os
import platform
import sys
import tempfile
import time
from pathlib import Path

if not __package__:
    sys.path[0] = str(Path(__file__).resolve().parents[1])

from benchmarks.measuring import ROOT, Invalid, Row
from benchmarks.parts import FULL, PARTS, QUICK

_MET = {True: "yes", False: "NO", None: ""}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="May be repeated.")
    parser.add_argument("--quick", action="store_true", help="Tiny sizes, to see that it works.")
    arguments = parser.parse_args()
    if sys.platform != "linux":
        parser.error("the benchmark needs Linux, where the sandbox is.")
    for package in ("grader", "reference", "exercises", "rubrics"):
        compileall.compile_dir(ROOT / package, quiet=1)  # As pip does, for the peers too.
    os.environ.pop("MLGRADER_NO_REPAIR", None)  # Each measurement decides that for itself.
    cores = len(os.sched_getaffinity(0))
    print(f"{cores} cores ({platform.machine()}), Python {platform.python_version()}.")
    if arguments.quick:
        print("These sizes are too small to judge the targets by.")
    print("\n" + _line("Measurement", "Result", "Target", "Met"))
    print(_line("---", "---", "---", "---"))
    rows: list[Row] = []
    invalid, start = [], time.monotonic()
    for name in arguments.only or PARTS:
        with tempfile.TemporaryDirectory(prefix="mlgrader-benchmark-") as scratch:
            try:
                for row in PARTS[name](QUICK if arguments.quick else FULL, Path(scratch)):
                    rows.append(row)
                    print(_line(row.what, row.measured, row.target, _MET[row.met]), flush=True)
            except Invalid as error:
                invalid.append(f"\n{name}: {error}")
                print(_line(name, "invalid", "", _MET[False]), flush=True)
    print(f"\nThat took {(time.monotonic() - start) / 60:.1f} minutes.")
    for message in invalid:
        print(message, file=sys.stderr)
    return 2 if invalid else int(not arguments.quick and any(row.met is False for row in rows))


def _line(what: str, measured: str, target: str, met: str) -> str:
    return f"| {what:<60} | {measured:>10} | {target:<23} | {met:<3} |"


if __name__ == "__main__":
    sys.exit(main())
