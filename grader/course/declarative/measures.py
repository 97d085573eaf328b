"""The arithmetic of declared properties, on results in any of the accepted forms."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from grader.values.comparison import same
from grader.values.display import brief
from grader.values.forms import (
    as_array,
    as_label,
    as_list,
    as_number,
    is_pandas,
    kind_of,
    require,
    sequence,
    vector,
)

_STEP = 1e-6


def _parts(value: Any) -> list[Any] | None:
    return list(value.values()) if isinstance(value, dict) else sequence(value, unordered=True)


def _numbers(value: Any) -> Iterator[float]:
    if (parts := _parts(value)) is None:
        yield as_number(value)
    else:
        for part in parts:
            yield from _numbers(part)


def _has_shape(value: Any, shape: Sequence[int | None]) -> bool:
    if not shape:
        return _parts(value) is None
    items = vector(value) if len(shape) == 1 else sequence(value)
    if items is None or shape[0] not in (None, len(items)):
        return False
    widths = {len(sequence(item) or ()) for item in items}
    return len(widths) < 2 and all(_has_shape(item, shape[1:]) for item in items)


def require_shape(got: Any, shape: tuple[int | None, ...]) -> None:
    wanted = str(shape).replace("None", "any")
    length = f" of length {len(got)}" if isinstance(got, (list, tuple)) else ""
    message = f"Expected the shape {wanted}, but found {kind_of(got)}{length}."
    require(_has_shape(got, shape), message)


def require_between(got: Any, low: float, high: float, tolerance: float) -> None:
    for number in _numbers(got):
        limit = float(min(max(number, low), high))
        side = "below" if number < limit else "above"
        message = f"No value may be {side} {brief(limit)}, but there is {brief(number)}."
        require(same(number, limit, tolerance), message)


def require_sum(got: Any, total: float, tolerance: float, what: str = "The values") -> None:
    """A matrix is summed row by row, unless it is one column that has the right sum."""
    parts = _parts(got)
    parts = as_list(got) if parts is None else parts
    rows = [_parts(part) for part in parts]
    found = sum(_numbers(parts))
    if not parts or None in rows:
        message = f"{what} should sum to {brief(total)}, but sum to {brief(found)}."
        require(same(found, total, tolerance), message)
    elif not (all(len(row or ()) == 1 for row in rows) and same(found, total, tolerance)):
        for index, row in enumerate(rows):
            require_sum(row, total, tolerance, f"The values of row {index}")


def require_accuracy(got: Any, labels: Any, least: float) -> None:
    wanted = as_list(labels)
    require_shape(got, (len(wanted),))
    right = sum(same(as_label(guess), label) for guess, label in zip(vector(got) or (), wanted))
    needed = math.ceil(round(least * len(wanted), 6))
    message = f"{right} of {len(wanted)} held-out rows are labelled right; {needed} are needed."
    require(right >= needed, message)


def require_rmse(got: Any, targets: Any, most: float) -> None:
    wanted = np.array(targets, float)
    error = float(np.sqrt(np.mean((as_array(got, wanted.shape) - wanted) ** 2)))
    message = f"The root mean squared error on held-out rows is {brief(error)}"
    require(error <= most, f"{message}; it may be at most {brief(most)}.")


def finite_differences(height: Callable[[Any], float], point: np.ndarray) -> np.ndarray:
    slopes = np.zeros(point.shape)
    for index in np.ndindex(point.shape):
        step = _STEP * max(1.0, abs(float(point[index])))
        up, down = point.copy(), point.copy()
        up[index] += step
        down[index] -= step
        slopes[index] = (height(up) - height(down)) / (2 * step)
    return slopes


def as_floats(value: Any) -> Any:
    """So that a result of 0 on one call agrees with 1e-17 on the next."""
    if type(value) is int and abs(value) < 1000:
        return float(value)
    if isinstance(value, dict):
        return {key: as_floats(item) for key, item in value.items()}
    return type(value)(map(as_floats, value)) if type(value) in (list, tuple) else value


def reordered(rows: Any, order: list[int]) -> Any:
    if is_pandas(rows, "DataFrame") or is_pandas(rows, "Series"):
        return rows.iloc[order].reset_index(drop=True)
    if isinstance(rows, np.ndarray):
        return rows[order]
    if isinstance(rows, dict):
        return dict(reordered(list(rows.items()), order))
    items = [rows[index] for index in order]
    return "".join(items) if isinstance(rows, str) else type(rows)(items)


def affine(value: Any, factor: float, shift: float) -> Any:
    """Every number in `value`, times `factor` and plus `shift`. Whole numbers stay whole."""
    factor, shift = (int(n) if float(n).is_integer() else n for n in (factor, shift))
    if isinstance(value, dict):
        return {key: affine(item, factor, shift) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return type(value)(affine(item, factor, shift) for item in value)
    if is_pandas(value, "DataFrame"):
        moved, numeric = value.copy(), value.select_dtypes("number").columns
        moved[numeric] = value[numeric] * factor + shift
        return moved
    return value if value is None or isinstance(value, (str, bool)) else value * factor + shift
