"""Intermediate values, shown under a counterexample."""

from collections import Counter
from typing import Any

import numpy as np

from reference.information import information_gain
from reference.trees import threshold_remainders
from reference.trees.structure import Domains, Table


def label_counts_working(examples: Table, target: str) -> list[tuple[str, Any]]:
    counts = Counter(row[target] for row in examples)
    return [(f"rows labelled {label!r}", count) for label, count in counts.items()]


def root_gains_working(examples: Table, domains: Domains, target: str) -> list[tuple[str, Any]]:
    return [(f"gain of {a} at the root", information_gain(examples, a, target)) for a in domains]


def thresholds_working(x: np.ndarray, y: np.ndarray) -> list[tuple[str, Any]]:
    return [(f"remainder at {t:g}", cost) for t, cost in threshold_remainders(x, y).items()]
