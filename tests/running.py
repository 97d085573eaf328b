"""Running the real command from tests."""

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMAND = [sys.executable, "-m", "grader"]

ENTROPY = """\
import math

def entropy(probabilities):
    return -sum(p * math.log2(p) for p in probabilities if p > 0)
"""


def environment(**settings):
    return os.environ | {"PYTHONPATH": str(ROOT), **settings}


def grader(*args, cwd=None, env=None, timeout=300):
    """The finished process. It must never end in a traceback."""
    done = subprocess.run(
        [*COMMAND, *map(str, args)],
        cwd=cwd,
        env=environment(**(env or {})),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=timeout,
    )
    assert "Traceback (most recent call last)" not in done.stderr, done.stderr
    return done


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text), encoding="utf-8")
    return path


def check(path, *args, env=None):
    """The result of `grader check`, with its exercises by id."""
    out = path.parent / f".{path.name}.result.json"
    done = grader("check", path, *args, "--json", out, env=env)
    assert done.returncode in (0, 1), done.stderr
    return read_result(out)


def read_result(path):
    result = json.loads(path.read_text(encoding="utf-8"))
    return result | {"exercises": {exercise["id"]: exercise for exercise in result["exercises"]}}


def grade(folder, out, *args, env=None, status=0):
    """The results of `grader grade`, by student."""
    done = grader("grade", folder, "--out", out, *args, env=env)
    assert done.returncode == status, done.stderr
    return results_in(out)


def results_in(out):
    results = map(read_result, (out / "results").glob("*.json"))
    return {result["student"]: result for result in results}
