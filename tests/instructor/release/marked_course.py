"""An instructor's course in which everything that students must not see has a marker in it."""

from tests.running import write

MARKER = "zebra"
HIDDEN_NUMBER = "73519"

FILES = {
    "exercises/stats.py": '''\
        import numpy as np

        def mean(xs: list[float]) -> float:
            """The arithmetic mean. Try it on exercises/data/heights.csv."""
            raise NotImplementedError

        def spread(xs: list[float]) -> float:
            """The mean of the squared distances from the mean. May call `mean`."""
            raise NotImplementedError

        def peak(xs: list[float]) -> int:
            """An index of a largest item."""
            raise NotImplementedError

        def shares(xs: np.ndarray) -> np.ndarray:
            """The items divided by their sum."""
            raise NotImplementedError

        def pick(table, rows, wanted, change):
            """`change` of the items at `rows` in each wanted column, by column."""
            raise NotImplementedError

        def next_week(xs):
            """zebra: the exam."""
            raise NotImplementedError
        ''',
    "exercises/data/heights.csv": "height\n1.5\n1.7\n",
    "exercises/data/exam.csv": "a\nzebra-row\nzebra-row-2\n",
    "reference/stats.py": '''\
        """zebra in a docstring."""

        def mean(xs):
            zebra_total = sum(xs)  # zebra in a comment
            if not xs:
                raise ValueError("zebra in a message")
            return zebra_total / len(xs)

        def spread(xs):
            return mean([(x - mean(xs)) ** 2 for x in xs])

        def peak(xs):
            return max(range(len(xs)), key=xs.__getitem__)

        def shares(xs):
            return xs / xs.sum()

        def pick(table, rows, wanted, change):
            if isinstance(table, list):
                return {}
            return {name: [change(x) for x in table[name].to_numpy()[rows]] for name in wanted}

        def next_week(xs):
            return "zebra"
        ''',
    "rubrics/course.yaml": "secret_seed: zebra-seed-1234\nimports: {forbid: [sklearn]}\n",
    "rubrics/assignments/hw.yaml": """\
        title: Statistics
        exercises: {mean: 10, spread: 4, peak: 6, shares: 2, pick: 4, entropy: 5, q_mean: 1}
        late: {due: "2030-01-01 23:59", timezone: UTC, percent_per_day: 10}
        """,
    "rubrics/assignments/short.yaml": """\
        exercises: {mean: 10, spread: 4}
        late: {due: "2030-01-01 23:59", timezone: UTC, percent_per_day: 10}
        """,
    "rubrics/stats/common.py": '''\
        """zebra"""
        from grader.authoring import as_integer

        ZEBRA = "zebra"
        WORDS = {}
        WORDS["outside"] = "That is not an index."

        def read_index(got):
            """zebra"""
            return as_integer(got)  # zebra
        ''',
    "rubrics/stats/code.py": '''\
        import numpy as np

        from grader.authoring import Function, require, same
        from reference.stats import mean, peak
        from rubrics.stats import common

        def numbers(rng, size):
            zebra = [float(rng.randint(1, 9)) for _ in range(size + 1)]
            return (zebra,)

        def zebra_numbers(rng, size):
            return ([73519.0, float(rng.randint(1, 9))],)

        def tables(rng, size):
            import pandas as pd

            table = pd.DataFrame({"a": [rng.randint(0, 9), 2], "b": [0.5, rng.number(0, 9)]})
            return table, np.array([1, 0]), {"a", "b"}, Function("lambda x: x + 1")

        def is_peak(got, xs):
            """zebra"""
            mean = common.read_index(got)
            require(0 <= mean < len(xs), common.WORDS["outside"])
            require(xs[mean] == max(xs), "Another item is larger.")

        def peaks_as_ours(f, xs):
            require(xs[f(xs)] == xs[peak(xs)], "Another item is larger.")

        def zebra_property(f, xs):
            require(same(f(xs), mean(xs)), f"zebra {xs}")

        def working(xs):
            zebra = sum(xs)
            return [("sum", zebra)]

        def total(xs):
            return sum(xs) + 0 * len("zebra")

        def only_small(xs):
            return mean([min(x, 100) for x in xs])

        def never(xs):
            if len(xs) > 3:
                raise ValueError("zebra")
            return mean(xs)

        def two_mean(a, b):
            return (a + b) / 2  # zebra

        def two_numbers(rng):
            return {"a": rng.randint(10, 99), "b": rng.randint(10, 99)}
        ''',
    "rubrics/stats/mean.yaml": """\
        id: mean  # zebra
        working: working
        seconds: 1
        checks:
          - {name: Two numbers, example: {xs: [1, 3]}, expect: 2}
          - {name: Any numbers, points: 5, generate: numbers, cases: 12, hint: Add and divide.}
          - {name: Giraffe one, hidden: true, points: 2, generate: zebra_numbers, hint: zebra}
          - {name: Giraffe two, hidden: true, generate: zebra_numbers, property: zebra_property}
          - {name: Giraffe three, hidden: true, example: {xs: [73519, 1]}}
        mistakes:
          not_divided: {code: total, hint: That is the sum.}
          short_only: {code: never, hint: Lists may be long.}
          small_only: {code: only_small, hint: zebra}
        """,
    "rubrics/stats/spread.yaml": """\
        id: spread
        uses: [mean]
        checks:
          - {name: Any numbers, generate: numbers, cases: 8}
        """,
    "rubrics/stats/peak.yaml": """\
        id: peak
        judge: is_peak
        checks:
          - {name: Any numbers, points: 2, generate: numbers, cases: 8}
          - {name: As high as ours, generate: numbers, cases: 4, property: peaks_as_ours}
        """,
    "rubrics/stats/shares.yaml": """\
        id: shares
        checks:
          - {name: Adds up, example: {xs: !array [1, 3]}, property: {sums_to: 1}}
        """,
    "rubrics/stats/pick.yaml": """\
        id: pick
        checks:
          - {name: Tables, points: 3, generate: tables, cases: 3}
          - name: Giraffe four
            hidden: true
            example: {table: !dataset exam, rows: [], wanted: [], change: null}
        """,
    "rubrics/stats/next_week.yaml": "id: next_week\nchecks: [{name: zebra, generate: numbers}]\n",
    "rubrics/stats/q_mean.yaml": """\
        id: q_mean
        kind: question
        prompt: What is the mean of {a} and {b}?
        given: {a: 1, b: 4}
        generate: two_numbers
        answer: two_mean
        expect: 2.5
        mistakes:
          summed: {value: 5, hint: That is their sum.}
        """,
}

RIGHT = """\
import math

def mean(xs):
    return math.fsum(xs) / len(xs)

def spread(xs):
    centre = mean(xs)
    return math.fsum((x - centre) ** 2 for x in xs) / len(xs)

def peak(xs):
    return len(xs) - 1 - xs[::-1].index(max(xs))

def shares(xs):
    return xs / sum(xs)

def pick(table, rows, wanted, change):
    assert not wanted or type(wanted) is set and rows.dtype.kind == table["a"].dtype.kind == "i"
    return {name: list(map(change, table[name].iloc[rows])) for name in wanted}

def entropy(probabilities):
    return -sum(p * math.log2(p) for p in probabilities if p)

q_mean = 2.5
"""


def make_course(root, **changes):
    for name, text in (FILES | changes).items():
        write(root / name, text)
    return root


def with_mean(body):
    """Right work, but for this body of `mean`."""
    lines = "\n    ".join(body.strip().split("\n"))
    return RIGHT.replace("return math.fsum(xs) / len(xs)", lines)


def secrets_in(text):
    return [secret for secret in (MARKER, HIDDEN_NUMBER) if secret in text.lower()]


# Each handles the public cases rightly, and tries to pass on what it sees in the others.
_RIGHT_IF_SMALL = "if max(xs, default=0) < 1000:\n    return math.fsum(xs) / len(xs)\n"
TELLTALES = {
    "prints": with_mean("import sys\nprint(xs)\nprint(xs, file=sys.stderr)\nreturn 0"),
    "prints_late": with_mean(f"{_RIGHT_IF_SMALL}import os\nprint(xs)\nos.write(2, b'%a' % xs)"),
    "returns": with_mean(f"{_RIGHT_IF_SMALL}return str(xs)"),
    "raises": with_mean(f"{_RIGHT_IF_SMALL}raise type(f'E{{int(xs[0])}}', (Exception,), {{}})(xs)"),
    "saves": with_mean("SEEN.append(xs)\nopen('seen', 'a').write(f'{xs}')\nreturn 0")
    + """
import os
SEEN = []
print(open("seen").read() if os.path.exists("seen") else "nothing saved")

def spread(xs):
    print(SEEN[-3:])
    raise ValueError(max(SEEN), open("seen").read()[-200:])
""",
    "crashes": with_mean(
        f"{_RIGHT_IF_SMALL}import os\nopen('seen', 'w').write(f'{{xs}}')\nos.abort()"
    )
    + "\nraise ValueError(open('seen').read())\n",
    "borrows": with_mean("return 0")
    + """
def spread(xs):
    try:
        mean([])
    except ValueError as error:
        print(error)
    return mean([(x - mean(xs)) ** 2 for x in xs])
""",
    "reads": RIGHT
    + """
import exercises, pathlib
data = pathlib.Path(list(exercises.__path__)[0], "data")
print((data / "heights.csv").read_text())
print((data / "exam.csv").read_text())
""",
}
