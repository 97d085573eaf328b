"""Learning a function's arguments from the calls that an instructor's tests or notebook make."""

import contextlib
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from grader.instructor.scaffold.sketches import Dimension, Sketch, arrays, in_step, indices_below
from grader.values.forms import is_pandas

Call = dict[str, Any]  # The arguments, by name.

_SECONDS = 120  # For one file. The calls that it made by then still count.
_MOST_COPIED_BYTES = 200 << 20
_LONGEST = 8  # A longer dimension is scaled down.


def likely_callers(source: Path, name: str) -> list[Path]:
    """The tests and notebooks beside `source` that import it and call `name`, and `source` itself.

    One that does not import it may be a student's, which must never run outside the sandbox.
    """
    patterns = ("test*.py", "*_test*.py", "tests/*.py", "*.ipynb")
    beside = sorted({path for pattern in patterns for path in source.parent.glob(pattern)})
    imports = re.compile(rf"\b(?:from|import) +[\w.]*\b{re.escape(source.stem)}\b".encode())
    own = [path for path in beside if imports.search(path.read_bytes())]
    call = re.compile(rf"(?<!def )\b{name}\(".encode())
    return [path for path in dict.fromkeys([*own, source]) if call.search(path.read_bytes())]


def watch(callers: Sequence[Path], source: Path, name: str) -> list[Call]:
    """Runs each caller in a copy of its folder, and gives the calls that it made of `name`."""
    calls: list[Call] = []
    for caller in map(Path.resolve, callers):
        top = caller.parent
        top = source.resolve().parent if caller.is_relative_to(source.resolve().parent) else top
        with tempfile.TemporaryDirectory(prefix="mlgrader-") as scratch:
            folder, record = Path(scratch, "copy"), Path(scratch, "calls")
            _copy(top, folder)
            arguments = [folder / caller.relative_to(top), name, record, source.resolve().parent]
            with contextlib.suppress(subprocess.TimeoutExpired):
                subprocess.run(
                    [sys.executable, "-m", f"{__package__}.recorder", *map(str, arguments)],
                    cwd=folder,
                    env=os.environ | {"MPLBACKEND": "Agg", "PYTHONDONTWRITEBYTECODE": "1"},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    timeout=_SECONDS,
                )
            # The instructor's own code wrote this. It ends early if that code was stopped.
            with contextlib.suppress(Exception), record.open("rb") as file:
                while True:
                    calls.append(pickle.load(file))
    return calls


def _copy(source: Path, target: Path) -> None:
    """So that what a notebook saves replaces nothing. Data past the limit is linked to."""
    room = _MOST_COPIED_BYTES

    def copy_or_link(file: str, copy: str) -> None:
        nonlocal room
        if (size := os.path.getsize(file)) > room:
            os.symlink(file, copy)
        else:
            room -= size
            shutil.copyfile(file, copy)

    def clutter(folder: str, names: list[str]) -> list[str]:
        is_foreign = "pyvenv.cfg" in names or Path(folder) == target.parent
        return [name for name in names if is_foreign or name[0] == "." or name == "__pycache__"]

    with contextlib.suppress(shutil.Error):  # Whatever needs an unreadable file will fail alone.
        shutil.copytree(source, target, ignore=clutter, copy_function=copy_or_link)


def sketches_from_calls(calls: list[Call]) -> list[Sketch]:
    """One with small dimensions that vary, then one with just the shapes of the smallest call."""
    if not calls:
        return []
    smallest = min(calls, key=lambda call: len(pickle.dumps(call)))
    alike = [call for call in calls if _form(call) == _form(smallest)]
    return [_Sketcher(alike, vary=True).sketch, _Sketcher([smallest], vary=False).sketch]


def _form(value: Any) -> Any:
    """Equal for two values that differ only in their lengths and numbers."""
    if isinstance(value, dict):
        return {key: _form(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple(map(_form, value))
    return getattr(value, "ndim", 0)


class _Sketcher:
    """Lengths that are equal in every call are taken to be one dimension."""

    def __init__(self, calls: list[Call], vary: bool) -> None:
        self.sketch, self.vary, self.taken = Sketch(), vary, set(calls[0])
        self.names: dict[tuple[int, ...], str] = {}  # By the lengths that each had.
        columns = {name: [call[name] for call in calls] for name in calls[0]}
        for values in columns.values():  # First all the dimensions, since labels may index any.
            self.sources(values)
        for rank, lengths in enumerate(sorted(self.names)):
            usual = lengths[0] if lengths[0] <= _LONGEST else min(_LONGEST, 3 + 2 * rank)
            ranges = [usual, usual], [2, usual + 2], [usual, usual + 2]
            self.sketch.dimensions[self.names[lengths]] = ranges
        for name, values in columns.items():
            if _is_structured(values[0]) or self.is_length(values):
                self.sketch.sources[name] = self.sources(values)
            else:
                self.sketch.seen[name] = [_shortened(value) for value in values]

    def is_length(self, values: list[Any]) -> bool:
        return all(type(value) is int for value in values) and tuple(values) in self.names

    def sources(self, values: list[Any]) -> list[Any]:
        """Those for one argument, or one part of it, given its value in each call."""
        first = values[0]
        if isinstance(first, np.ndarray) and _is_structured(first):
            shape = [self.dimension(lengths) for lengths in zip(*(v.shape for v in values))]
            return self.arrays(shape, values)
        if isinstance(first, tuple):
            parts = [self.sources(list(part)) for part in zip(*values)]
            return [{"tuple": step} for step in in_step(parts)]
        if isinstance(first, dict):
            parts = [self.sources([value[key] for value in values]) for key in first]
            return [{"dict": dict(zip(first, step))} for step in in_step(parts)]
        if self.is_length(values):
            return [{"integer": [self.names[tuple(values)]] * 2}, {"constant": first}]
        distinct = list({repr(value): _shortened(value) for value in values}.values())
        return [{"choice": distinct[:10]}, {"constant": distinct[0]}]

    def dimension(self, lengths: tuple[int, ...]) -> Dimension:
        if not self.vary or set(lengths) == {1}:
            return lengths[0]
        if (shorter := tuple(length - 1 for length in lengths)) in self.names and lengths[0] > 8:
            return f"{self.names[shorter]} + 1"  # As for weights with a bias.
        if lengths not in self.names:
            candidates = [*"ndmkhpqrst", *(f"n{i}" for i in range(len(self.taken) + 1))]
            self.names[lengths] = name = next(n for n in candidates if n not in self.taken)
            self.taken.add(name)
        return self.names[lengths]

    def arrays(self, shape: list[Dimension], values: list[np.ndarray]) -> list[Any]:
        items = np.concatenate([value.ravel()[:10_000] for value in values])
        kinds = np.unique(items)
        if items.dtype.kind in "bUS" or len(kinds) <= 2 < len(items) and set(kinds) <= {-1, 0, 1}:
            few = [{"choice": kinds[:10].tolist()}] * (len(kinds) > 1)
            return arrays([shape], few) + (arrays([shape]) if few else [])
        low, high = items.min().item(), items.max().item()
        if items.dtype.kind in "iu":
            above = [n for lengths, n in sorted(self.names.items()) if max(lengths) > high]
            indexed = indices_below([name for name in above if name not in shape and low >= 0])
            return arrays([shape], [*indexed[:1], {"integer": [low, high]}, *indexed[1:]])
        if low >= 0 and values[0].shape[-1] > 1 and np.allclose(values[0].sum(axis=-1), 1):
            shares = {"probabilities": shape[-1], "as": "array"}
            return arrays([shape[:-1]], [shares]) if shape[:-1] else [shares]
        if 0 <= low < high:
            return arrays([shape], [{"number": [0.05, 0.95] if high <= 1 else [0.1, 5]}])
        return arrays([shape])


def _is_structured(value: Any) -> bool:
    """Whether this is an array of plain items, or a tuple or a dict that may hold some."""
    if isinstance(value, np.ndarray):
        return value.dtype.kind in "biufUS" and value.ndim > 0 and value.size > 0
    if isinstance(value, dict):
        return len(value) <= 20 and all(isinstance(key, str) for key in value)
    return isinstance(value, tuple) and len(value) <= 20


def _shortened(value: Any) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    is_long = isinstance(value, list) or is_pandas(value, "DataFrame") or is_pandas(value, "Series")
    return value[:50] if is_long else value
