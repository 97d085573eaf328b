"""Synthetic results for the tests of every output."""

import msgspec

from grader.results import (
    Adjustment,
    CheckResult,
    Counterexample,
    Diagnosis,
    ExerciseResult,
    Note,
    Result,
    Source,
)
from grader.values import pictures

CODE = '''"""Homework 1."""
import math
from collections import Counter


def entropy(probabilities):
    # Zeros add nothing.
    return -sum(p * math.log(p) for p in probabilities if p > 0)


def information_gain(examples, attribute, target):
    """Entropy before the split,
    less the entropy after it."""
    def spread(rows):
        counts = Counter(row[target] for row in rows)
        return entropy([n / len(rows) for n in counts.values()])

    remainder = 0.0
    for value in {row[attribute] for row in examples}:
        rows = [row for row in examples if row[attribute] == value]
        remainder += len(rows) / len(examples) * spread(rows)
    return spread(examples) - remainder


def chi_squared_deviation(counts):
    total = sum(map(sum, counts))
    deviation = 0
    for branch in counts:
        for c, seen in enumerate(branch):
            expected = sum(branch) * sum(b[c] for b in counts) / total
            deviation += (seen - expected) ** 2 / expected
    return deviation
'''
SOURCE = Source("hw1.py", CODE)
MARKUP = "<img src=x onerror=alert(1)></script></style></title>\"'&amp;{{7*7}}\x1b[2J\u202e"
HINT = "Entropy here is in bits: which base does your logarithm use?"


def exercise(name, status="passed", **fields):
    fields.setdefault("score", 5 if status == "passed" else 0)
    return ExerciseResult(name, status, max_score=5, **fields)


def result(*exercises, student="s01", **fields):
    fields.setdefault("score", sum(e.score for e in exercises))
    total = sum(e.max_score for e in exercises)
    return Result(student=student, max_score=total, exercises=list(exercises), **fields)


def natural_log(picture=None):
    failure = Counterexample(
        "entropy([0.5, 0.5])",
        "1.0",
        "0.693147",
        working=[("log2(0.5)", "-1.0"), ("H", "1.0")],
        picture=picture and msgspec.to_builtins(picture),
    )
    return exercise(
        "entropy",
        "failed",
        score=1,
        title="Entropy",
        formula=r"H = -\sum_i p_i \log_2 p_i",
        diagnosis=Diagnosis("natural_log", HINT),
        counterexample=failure,
        defined_at=SOURCE.place(6),
        checks=[
            CheckResult("A certain outcome", "passed", 1, 1, cases=1),
            CheckResult("Any distribution", "failed", 0, 4, False, 25, 24, failure),
        ],
    )


def crash():
    failure = Counterexample(
        "chi_squared_deviation([[0, 0], [1, 2]])",
        "0.0",
        "ZeroDivisionError: float division by zero",
        "exception",
        traceback=[SOURCE.place(31, "chi_squared_deviation")],
    )
    return exercise("chi_squared_deviation", "failed", counterexample=failure)


def failing():
    gain = exercise("information_gain", title="Information gain", carried_from=["entropy"])
    return result(
        natural_log(),
        gain,
        crash(),
        exercise("pac_sample_size", "missing", message="pac_sample_size is not defined."),
        title="Homework 1",
        sources=[SOURCE],
        notes=[Note("This line was skipped.", SOURCE.place(3))],
        log="hello\n",
    )


def hostile(text=MARKUP):
    """A result with `text` in every field that holds text."""
    source = Source(text, f"x = 1\n{text}\n# {text}\n'{text}'", cells=[1, 2])
    place = source.place(2, text)
    drawings = [
        pictures.Tree(pictures.Node(text, [(text, pictures.Node(text, marked=True))]), text),
        pictures.Plot([pictures.Points(text, [(0, 1)]), pictures.Line(text, 0, 1, 1)], text, text),
        pictures.Sets({text: [text]}, {text: ["a"]}, text),
        pictures.Grid([[text]], [[text]], [(0, 0)], [text], [text], text),
    ]
    exercises = []
    for number, drawing in enumerate(drawings):
        picture = msgspec.to_builtins(drawing)
        failure = Counterexample(
            text, text, text, "exception", text, [place], [(text, text)], picture
        )
        exercises.append(
            exercise(
                f"{text}{number}",
                "failed",
                title=text,
                formula=f"\\text{{{text}}}",
                statement=text,
                message=text,
                diagnosis=Diagnosis(text, text) if number % 2 else None,
                behaviour=text,
                counterexample=failure,
                carried_from=[text],
                fix_first=[text],
                checks=[CheckResult(text, "failed", 0, 5, False, 2, 1, failure, text)] * 2,
                defined_at=place,
                comment=text,
            )
        )
    return result(
        *exercises,
        student=text,
        name=text,
        title=text,
        automatic_score=1,
        adjustments=[Adjustment(text, -1)],
        notes=[Note(text, place)],
        flags=[text],
        log=text,
        sources=[source],
        submitted_at=text,
        grader_version=text,
    )


def classroom(size):
    """Results in which every fifth student makes the same kind of mistake."""
    odd = exercise(
        "entropy", "failed", behaviour="b1", counterexample=Counterexample("entropy([1])", "0", "7")
    )
    kinds = [exercise("entropy"), natural_log(), natural_log(), odd, exercise("entropy", "missing")]
    return [
        result(
            kinds[number % 5],
            exercise("information_gain", "passed" if number % 3 else "failed"),
            student=f"s{number:04}",
            name=f"Student {number:04}",
        )
        for number in range(size)
    ]
