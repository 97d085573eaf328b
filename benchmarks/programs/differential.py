"""Checks that generated scripts and notebooks have the values here that Python and Jupyter give.

Exits with 1 if any differs.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from benchmarks.programs import real
from benchmarks.programs.generator import Generated, generate


def differences(programs: Mapping[str, Generated], folder: Path) -> dict[str, str]:
    """Runs each program for real and through `grader grade`. Describes those that differ."""
    expected = {}
    for name, program in programs.items():
        own = real.write_files(folder / "real" / name, program.for_python())
        run = real.run_notebook if program.is_notebook else real.run_script
        run(own / program.name)
        expected[name] = (own / "state.txt").read_text(encoding="utf-8")
        real.write_files(folder / "class" / name, program.for_grader(expected[name]))
    command = [sys.executable, "-m", "grader", "grade", folder / "class", "-e", "entropy"]
    subprocess.run([*command, "--no-repair", "--out", folder / "out"], capture_output=True)
    found = {}
    for name in programs:
        result = json.loads((folder / "out" / "results" / f"{name}.json").read_bytes())
        (exercise,) = result["exercises"]
        if exercise["status"] != "passed":
            got = (exercise["counterexample"] or {}).get("got") or exercise["message"]
            found[name] = f"expected {expected[name]}; {got} {' '.join(result['flags'])}"
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, default=600)
    parser.add_argument("--notebooks", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0, help="The first seed.")
    parser.add_argument("--keep", type=Path, help="An empty folder in which to leave the programs.")
    arguments = parser.parse_args()
    programs = {
        f"{kind}-{seed}": generate(seed, kind == "notebook")
        for kind, count in [("script", arguments.scripts), ("notebook", arguments.notebooks)]
        for seed in range(arguments.seed, arguments.seed + count)
    }
    with tempfile.TemporaryDirectory(prefix="mlgrader-benchmark-") as scratch:
        found = differences(programs, arguments.keep or Path(scratch))
    for name, difference in found.items():
        print(f"{name}: {difference}")
    print(f"{len(found)} of {len(programs)} programs differ.")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
