"""Tiny courses with faults planted in them."""

import json
import textwrap

from tests.running import grader, write

CHECKS = "checks: [{name: Numbers, generate: number, cases: 8}]\n"
NUMBER = "def number(rng, size):\n    return (rng.randint(1, 999),)\n\n"


def plant(root, id, body="return 2 * x", rubric=CHECKS, code="", stub=None, parameters="x"):
    """An exercise in a topic of its own. `body` may go on, unindented, to define helpers."""
    stub = stub or f'def {id}(x):\n    """Work it out."""\n    raise NotImplementedError\n'
    write(root / "exercises" / f"{id}.py", stub)
    write(root / "reference" / f"{id}.py", f"def {id}({parameters}):\n    {body}\n")
    write(root / "rubrics" / id / "code.py", NUMBER + textwrap.dedent(code))
    write(root / "rubrics" / id / f"{id}.yaml", f"id: {id}\n{textwrap.dedent(rubric)}")
    return root


def validate(root, *args, env=None):
    """The finished command, with `found` as its JSON and `by_id` as the exercises in that."""
    path = root / "found.json"
    done = grader("validate", "--course", root, "--jobs", 2, "--json", path, *args, env=env)
    assert done.returncode in (0, 1), done.stderr
    done.found = json.loads(path.read_text(encoding="utf-8"))
    done.by_id = {exercise["id"]: exercise for exercise in done.found["exercises"]}
    return done
