"""Intermediate values, shown under a counterexample."""

import math
from collections import Counter

from reference.information import (
    column_entropy,
    group_by_value,
    information_gain,
    remainder,
    split_information,
)
from rubrics.information.cases import Table

Steps = list[tuple[str, object]]


def surprise_working(probability: float) -> Steps:
    return [("1 / probability", 1 / probability), ("its log₂", math.log2(1 / probability))]


def expectation_working(values: list[float], probabilities: list[float]) -> Steps:
    return [(f"{x:g} × {p:g}", x * p) for x, p in zip(values, probabilities)]


def entropy_working(probabilities: list[float]) -> Steps:
    return [
        (f"−{p:g} × log₂ {p:g}", p * math.log2(1 / p)) if p else ("an outcome of chance 0", 0.0)
        for p in probabilities
    ]


def boolean_entropy_working(q: float) -> Steps:
    return entropy_working([q, 1 - q])


def remainder_working(examples: Table, attribute: str, target: str) -> Steps:
    return [
        (
            f"H where {attribute} is {value!r} ({len(branch)} of {len(examples)} rows)",
            column_entropy(branch, target),
        )
        for value, branch in group_by_value(examples, attribute).items()
    ]


def gain_working(examples: Table, attribute: str, target: str) -> Steps:
    return [
        ("H of all rows", column_entropy(examples, target)),
        *remainder_working(examples, attribute, target),
        ("remainder", remainder(examples, attribute, target)),
    ]


def split_working(examples: Table, attribute: str) -> Steps:
    return [
        (f"share of rows where {attribute} is {value!r}", count / len(examples))
        for value, count in Counter(row[attribute] for row in examples).items()
    ]


def ratio_working(examples: Table, attribute: str, target: str) -> Steps:
    return [
        ("gain", information_gain(examples, attribute, target)),
        ("split information", split_information(examples, attribute)),
    ]


def cost_working(examples: Table, attribute: str, target: str, cost: float) -> Steps:
    gain = information_gain(examples, attribute, target)
    return [("gain", gain), ("gain squared", gain**2), ("cost", cost)]
