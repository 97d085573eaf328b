"""Sources that give several values which belong together, such as `X` and `y`."""

import random
import string
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any, ClassVar

import numpy as np
from msgspec import Meta, field

from grader.base.errors import did_you_mean
from grader.course.declarative.containers import every_class
from grader.course.declarative.sources import Context, Discard, Length, Source, Unfit
from grader.course.keys.datasets import Sheet, read_sheet
from grader.course.schema import Positive

Share = Annotated[float, Meta(gt=0, lt=1)]

_SPLIT = ("X_train", "y_train", "X_test", "y_test")
_BLOB_SPACING = 6


class Bundle(Source, kw_only=True):
    """`draw` returns every part by name. `gives` says which of them the names stand for."""

    parts: ClassVar[tuple[str, ...]]
    gives: list[str] = []


class Table(Bundle):
    table: Length
    attributes: Length = field(default_factory=partial(list, (1, 4)))
    values: Length = field(default_factory=partial(list, (2, 3)))
    classes: Length = field(default_factory=partial(list, (2, 3)))
    parts = ("examples", "domains", "target", "attribute", "query")
    numeric = ("table", "attributes", "values", "classes")

    def draw(self, context: Context) -> dict[str, Any]:
        rng, length = context.rng, context.count(self.table)
        domains = {
            _letter(string.ascii_uppercase, index): [
                _letter(string.ascii_lowercase, value)
                for value in range(context.count(self.values))
            ]
            for index in range(context.count(self.attributes))
        }
        classes = [f"c{index}" for index in range(context.count(self.classes))]
        if not (classes and domains and all(domains.values())):
            raise Discard
        context.spend(length * len(domains))

        def row() -> dict[str, str]:
            return {name: rng.choice(values) for name, values in domains.items()}

        examples = [row() | {"label": label} for label in every_class(context, classes, length)]
        return dict(zip(self.parts, (examples, domains, "label", rng.choice([*domains]), row())))


def _letter(alphabet: str, index: int) -> str:
    return f"{alphabet[index % 26]}{index // 26 or ''}"


def _split(X: np.ndarray, y: np.ndarray, test: float) -> dict[str, np.ndarray]:
    """Holds out the last rows of each class, so that training sees every class."""
    held = np.arange(len(y)) >= len(y) - max(1, round(len(y) * test))
    if y.dtype.kind != "f":
        held[np.unique(y, return_index=True)[1]] = False
    if held.all() or not held.any():
        raise Discard
    return dict(zip(_SPLIT, (X[~held], y[~held], X[held], y[held])))


class Blobs(Bundle):
    blobs: Length
    features: Length = 2
    classes: Length = 2
    spread: Positive = 1
    test: Share = 0.3
    parts = ("X", "y", *_SPLIT)
    numeric = ("blobs", "features", "classes")

    def draw(self, context: Context) -> dict[str, Any]:
        """The centres are distinct points of a grid, so the classes are always well apart."""
        rows, features, classes = map(context.count, (self.blobs, self.features, self.classes))
        if not (rows and features and classes):
            raise Discard
        context.spend(rows * features)
        y = np.array(every_class(context, list(range(classes)), rows))
        noise = random.Random(context.rng.randrange(1 << 30))
        side = next(n for n in range(2, classes + 2) if n ** min(features, 20) >= classes)
        cells = noise.sample(range(side ** min(features, 20)), classes)
        grid = np.array([[cell // side**axis % side for axis in range(features)] for cell in cells])
        centres = (grid - (side - 1) / 2) * _BLOB_SPACING
        offsets = [[noise.gauss(0, self.spread) for _ in range(features)] for _ in range(rows)]
        X = (centres[y] + offsets).round(1) + 0.0
        wants_split = set(self.gives) & set(_SPLIT)
        return {"X": X, "y": y} | (_split(X, y, self.test) if wants_split else {})


class Dataset(Bundle, dict=True):
    dataset: str
    target: str | None = None
    features: Annotated[list[str], Meta(min_length=1)] | None = None
    rows: Length | None = None
    test: Share = 0.3
    standardize: bool = False
    parts = ("examples", "frame", "target", "X", "y", *_SPLIT)
    numeric = ("rows",)

    def __reduce__(self) -> tuple[Any, ...]:
        return (*super().__reduce__()[:2], vars(self))

    def load(self, folders: Sequence[Path]) -> None:
        try:
            sheet = read_sheet(self.dataset, folders)
        except LookupError as error:
            raise Unfit("dataset", error.args[0]) from None
        self.target = self.target or sheet.header[-1]
        for key, names in (("target", [self.target]), ("features", self.features or [])):
            for name in names:
                if name not in sheet.header:
                    fix = did_you_mean(name, sheet.header) or f" It has {', '.join(sheet.header)}."
                    raise Unfit(key, f'{sheet.label} has no column "{name}".{fix}')
        if self.target in (self.features or ()):
            raise Unfit("features", f'"{self.target}" is the target. Remove it from the features.')
        vars(self)["whole"] = self._parts(sheet, self.target)

    def _parts(self, sheet: Sheet, target: str) -> dict[str, Any]:
        features = self.features or [name for name in sheet.header if name != target]
        kept = [*features, target] if self.features else sheet.header
        whole: dict[str, Any] = {"rows": len(sheet)}  # A large set has no room for unused parts.
        if "examples" in self.gives:
            whole["examples"] = sheet.records(kept)
        if "frame" in self.gives:
            try:
                whole["frame"] = sheet.frame(kept)
            except LookupError as error:
                raise Unfit("dataset", error.args[0]) from None
        if set(self.gives) & {"X", "y", *_SPLIT}:
            try:
                X = np.array([sheet.numbers(name) for name in features], float).T
                whole["y"] = np.array(sheet.column(target))
            except LookupError as error:
                fix = ' Correct it, or list the numeric columns in "features".'
                raise Unfit("dataset", error.args[0] + fix) from None
            if self.standardize:
                spread = np.nanstd(X, axis=0)
                X = ((X - np.nanmean(X, axis=0)) / np.where(spread > 0, spread, 1)).round(4)
            whole["X"] = X
        return whole

    def draw(self, context: Context) -> dict[str, Any]:
        whole = vars(self)["whole"]
        total = whole["rows"]
        count = total if self.rows is None else min(total, context.count(self.rows))
        order = random.Random(context.rng.randrange(1 << 30)).sample(range(total), count)
        drawn: dict[str, Any] = {"target": self.target}
        if "examples" in whole:
            drawn["examples"] = [whole["examples"][i] for i in order]
        drawn |= {name: whole[name][order] for name in ("X", "y") if name in whole}
        if "frame" in whole:
            drawn["frame"] = whole["frame"].iloc[order].reset_index(drop=True)
        if set(self.gives) & set(_SPLIT):
            return drawn | _split(whole["X"][order], whole["y"][order], self.test)
        return drawn
