"""A tiny instructor's course with short time limits, and right work for it."""

from tests.running import write

RIGHT = """\
def double(x):
    return 2 * x

def quadruple(x):
    return double(double(x))

def negate(x):
    return -x
"""

RUBRIC = """\
id: {id}
seconds: 0.5
uses: [{uses}]
checks:
  - name: Small numbers
    points: 2
    generate: number
    cases: 6
"""


def make_course(root, assignment=""):
    stub = 'def {}(x: float) -> float:\n    """As named."""\n    raise NotImplementedError\n'
    names = {"double": "", "quadruple": "double", "negate": ""}
    write(root / "exercises" / "sums.py", "\n".join(map(stub.format, names)))
    write(root / "reference" / "sums.py", RIGHT)
    write(
        root / "rubrics/sums/cases.py", "def number(rng, size):\n    return (rng.number(1, 99),)\n"
    )
    for id, uses in names.items():
        write(root / "rubrics" / "sums" / f"{id}.yaml", RUBRIC.format(id=id, uses=uses))
    listing = "exercises: [double, quadruple, negate]\n"
    write(root / "rubrics" / "assignments" / "hw.yaml", listing + assignment)
    return root


def with_double(body):
    """Right work, but for this body of `double`; `quadruple` does not call it."""
    lines = "".join(f"    {line}\n" for line in body.strip().split("\n"))
    rest = "def quadruple(x):\n    return 4 * x\n\ndef negate(x):\n    return -x\n"
    return f"import os, sys\n\ndef double(x):\n{lines}\n{rest}"
