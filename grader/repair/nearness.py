"""How near a wrong value is to the right one, which leads the search from edit to edit."""

import math
from typing import Any

import numpy as np


def nearness(got: Any, expected: Any) -> float:
    """From 0 to 1, how like the expected value a wrong one is."""
    got, expected = (v.tolist() if isinstance(v, np.ndarray) else v for v in (got, expected))
    if isinstance(got, int | float) and isinstance(expected, int | float):
        if not abs(got) + abs(expected) < 1e300:
            return 0.1
        if math.isclose(got, expected, rel_tol=1e-6, abs_tol=1e-9):
            return 1
        return 0.7 - 0.5 * abs(got - expected) / (abs(got) + abs(expected))
    if isinstance(got, dict) and isinstance(expected, dict):
        parts = [nearness(got[key], expected[key]) for key in list(expected)[:20] if key in got]
    elif isinstance(got, list | tuple) and isinstance(expected, list | tuple):
        parts = list(map(nearness, got[:20], expected[:20]))
    elif isinstance(got, str) and isinstance(expected, str):
        return 1 if got == expected else 0.2
    else:
        return 0.2 * (type(got) is type(expected))
    length = min(20, max(len(got), len(expected), 1))
    return 0.1 + 0.2 * (len(got) == len(expected)) + 0.7 * sum(parts) / length
