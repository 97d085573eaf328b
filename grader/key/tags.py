"""The values that a rubric's YAML tags stand for."""

import csv
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from grader.course.document import Tagged
from grader.errors import did_you_mean
from grader.function import Function


def resolve(value: Any, folders: Sequence[Path]) -> Any:
    """`value` with its tags made. Data sets are looked for under each of `folders`."""
    if isinstance(value, Tagged):
        return _make(value.tag, resolve(value.value, folders), folders)
    if isinstance(value, list):
        return [resolve(item, folders) for item in value]
    if isinstance(value, dict):
        return {key: resolve(item, folders) for key, item in value.items()}
    return value


def _make(tag: str, value: Any, folders: Sequence[Path]) -> Any:
    if tag == "!dataset":
        return dataset(value, folders)
    if tag == "!array":
        array = np.array(value)
        return array.astype(float) if array.dtype.kind in "iu" else array
    if tag == "!tuple":
        return tuple(value)
    code = compile(value, tag, "eval")
    if tag == "!function":
        return Function(value)
    scope = {"np": np, "math": math, "Function": Function}
    return eval(code, scope | {"dataset": lambda name: dataset(name, folders)})


def dataset(name: str, folders: Sequence[Path]) -> list[dict[str, str]]:
    files = {p.stem: p for folder in reversed(folders) for p in folder.glob("data/*.csv")}
    if name not in files:
        raise LookupError(f"there is no exercises/data/{name}.csv.{did_you_mean(name, files)}")
    with files[name].open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
