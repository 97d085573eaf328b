"""The values that a rubric's YAML tags stand for."""

import importlib
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from grader.course.document import Document, Key, Tagged
from grader.course.keys.datasets import read_sheet
from grader.values.function import Function


def read(document: Document, value: Any, folders: Sequence[Path], *path: Key) -> Any:
    """`resolve`, with a fault put at its line."""
    try:
        return resolve(value, folders)
    except Exception as error:
        text = str(error) if type(error) is LookupError else f"{type(error).__name__}: {error}"
        raise document.error(text, *path) from None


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
    if tag == "!frame":
        import pandas as pd

        return read_sheet(value, folders).frame() if isinstance(value, str) else pd.DataFrame(value)
    code = compile(value, tag, "eval")
    if tag == "!function":
        return Function(value)
    scope = {"np": np, "math": math, "Function": Function}
    if "pd" in code.co_names:
        scope["pd"] = importlib.import_module("pandas")
    return eval(code, scope | {"dataset": lambda name: dataset(name, folders)})


def dataset(name: str, folders: Sequence[Path]) -> list[dict[str, str]]:
    return read_sheet(name, folders).records()
