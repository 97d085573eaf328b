"""A plot as plain data, and what makes two plots the same."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import astuple, dataclass, replace
from typing import Any

import msgspec
import numpy as np

from grader.values.kind import Comparer, Json, Kind, Mismatch, Printer, Receiver, Sender, Store
from grader.values.pairing import unpaired

_NOUNS = {
    "line": "line",
    "scatter": "set of points",
    "bar": "set of bars",
    "pie": "pie",
    "image": "image",
    "contour": "set of contours",
    "area": "filled area",
    "rule": "straight guide line",
}
_ANY_WORDS = "…"  # Stands for a text whose wording is free.


@dataclass
class Mark:
    """One thing that is drawn. `data` has a row (x, y) for each point, or an image's pixels."""

    kind: str
    label: str
    data: Any


@dataclass
class Panel:
    """One pair of axes. A part is None if the check does not ask about it."""

    marks: list[Mark]
    title: str | None
    xlabel: str | None
    ylabel: str | None
    legend: list[str] | None
    scales: list[str] | None


@dataclass
class Plot:
    panels: list[Panel]
    picture: str = ""  # A PNG in base 64.

    def only(self, aspects: Collection[str]) -> "Plot":
        """The plot without what these aspects leave free."""

        def text(words: str | None, aspect: str) -> str | None:
            if aspect not in aspects:
                return None
            tidied = " ".join((words or "").split())
            return tidied if "wording" in aspects or not tidied else _ANY_WORDS

        def mark(whole: Mark) -> Mark:
            label = text(whole.label, "legend") if "wording" in aspects else ""
            kind = whole.kind if "kind" in aspects or whole.kind == "rule" else ""
            return Mark(kind, label or "", whole.data if "data" in aspects else None)

        def panel(whole: Panel) -> Panel:
            legend = sorted(text(entry, "legend") or "" for entry in whole.legend or ())
            return Panel(
                marks=list(map(mark, whole.marks)) if {"kind", "data"} & set(aspects) else [],
                title=text(whole.title, "title"),
                xlabel=text(whole.xlabel, "labels"),
                ylabel=text(whole.ylabel, "labels"),
                legend=legend if "legend" in aspects else None,
                scales=whole.scales if "scale" in aspects else None,
            )

        return replace(self, panels=list(map(panel, self.panels)))


def _plot(panels: Any, picture: str) -> Plot:
    """Reads a plot from nested tuples. Raises ValueError if any part is of the wrong type."""
    names, parts = Panel.__annotations__, Mark.__annotations__
    fields = [
        dict(zip(names, [[dict(zip(parts, mark)) for mark in marks], *rest]))
        for marks, *rest in panels
    ]
    try:
        plot = msgspec.convert({"panels": fields, "picture": picture}, Plot)
    except msgspec.ValidationError as error:
        raise ValueError(str(error)) from None
    for mark in (mark for panel in plot.panels for mark in panel.marks):
        is_array = isinstance(mark.data, np.ndarray) and mark.data.ndim > 0
        is_data = mark.data is None or is_array or isinstance(mark.data, list)
        if mark.kind not in ("", *_NOUNS) or not is_data:
            raise ValueError("unknown mark")
    return plot


class Plots(Kind):
    types = (Plot,)
    tag = "plot"
    makers = {"plot": _plot}

    def send(self, value: Plot, sender: Sender) -> Json:
        return {"plot": sender.each(astuple(value))}

    def receive(self, body: Json, receiver: Receiver) -> Plot:
        return _plot(*receiver.each(body))

    def store(self, value: Plot, store: Store) -> Json:
        return {"plot": store(list(astuple(value)))}

    def show(self, value: Plot, printer: Printer) -> str:
        panels = ["; ".join(_described(panel, printer)) or "a plot" for panel in value.panels[:12]]
        return " | ".join(panels) or "no plot"

    def noun(self, value: Plot) -> str:
        return "a plot"

    def size(self, value: Plot) -> int:
        return len(value.panels)

    def parts(self, value: Plot) -> list[Any]:
        return [mark.data for panel in value.panels for mark in panel.marks]

    def compare(self, got: Any, expected: Plot, comparer: Comparer, depth: int) -> Mismatch | None:
        if not isinstance(got, Plot):
            return comparer.wrong_form("a plot", got, expected)
        if not got.panels and expected.panels:
            return Mismatch("", got, expected, "nothing was drawn.")
        if len(got.panels) != len(expected.panels):
            problem = f"expected {len(expected.panels)} panels, but found {len(got.panels)}."
            return Mismatch("", got, expected, problem.replace(" 1 panels", " one panel"))
        for number, (ours, theirs) in enumerate(zip(got.panels, expected.panels), 1):
            if problem := next(_problems(ours, theirs, comparer.with_gaps()), ""):
                where = f"in panel {number}, " if len(expected.panels) > 1 else ""
                return Mismatch("", got, expected, where + problem)
        return None


def _described(panel: Panel, printer: Printer) -> Iterator[str]:
    for mark in panel.marks[:12]:
        data = "" if mark.data is None or not len(mark.data) else f" {printer.show(mark.data)}"
        yield f"{mark.kind or 'data'}{f' {mark.label!r}' if mark.label else ''}{data}"
    for name in ("title", "xlabel", "ylabel", "legend", "scales"):
        if (value := getattr(panel, name)) is not None:
            text = f"{name} {printer.show(value)}".replace(f"{_ANY_WORDS!r}", "(any text)")
            yield text if value else f"no {name}"


def _problems(got: Panel, expected: Panel, comparer: Comparer) -> Iterator[str]:
    """Text that the reference does not have is free."""
    yield from _problems_with_marks(got.marks, expected.marks, comparer)
    for name, noun in (("title", "title"), ("xlabel", "x label"), ("ylabel", "y label")):
        text, right = getattr(got, name) or "", getattr(expected, name)
        if right and not text:
            yield f"there is no {noun}."
        elif right and text.casefold() != right.casefold():
            yield f"the {noun} is {text[:80]!r}, where {right!r} was expected."
    if expected.legend:
        entries = [Counter(map(str.casefold, p.legend or ())) for p in (got, expected)]
        if not got.legend:
            yield "there is no legend."
        elif entries[1] - entries[0]:
            lacking = next(iter(entries[1] - entries[0]))
            named = "an entry" if lacking == _ANY_WORDS else f"the entry {lacking!r}"
            yield f"the legend lacks {named}."
    for axis, ours, theirs in zip("xy", [*(got.scales or ()), "", ""], expected.scales or ()):
        if ours != theirs:
            yield f"the {axis} axis should have a {theirs} scale."


def _problems_with_marks(got: list[Mark], wanted: list[Mark], comparer: Comparer) -> Iterator[str]:
    """Marks may be drawn in any order, and a guide line that was not asked for is harmless."""
    if not any(mark.kind == "rule" for mark in wanted):
        got = [mark for mark in got if mark.kind != "rule"]
    if not any(mark.label for mark in wanted):
        got, wanted = _pooled(got), _pooled(wanted)
    ours, theirs = (Counter(mark.kind for mark in marks) for marks in (got, wanted))
    if ours != theirs:
        yield f"expected {_counted(theirs)}, but found {_counted(ours)}."
        return

    def fits(mark: Mark, right: Mark) -> bool:
        is_named = not right.label or mark.label.casefold() == right.label.casefold()
        return mark.kind == right.kind and is_named and _same_data(mark, right, comparer)

    missing, _ = unpaired(got, wanted, fits)
    if missing is not None:
        right = wanted[missing]
        named = f" labelled {right.label!r}" if right.label else ""
        yield f"no {_NOUNS.get(right.kind, 'series')}{named} shows the expected data."


def _pooled(marks: list[Mark]) -> list[Mark]:
    """Points are the same whether one call drew them or one for each class. So are bars."""
    pooled = [mark for mark in marks if mark.kind not in ("scatter", "bar")]
    for kind in ("scatter", "bar"):
        if parts := [mark.data for mark in marks if mark.kind == kind]:
            rows = [row for part in parts if part is not None for row in part]
            pooled.append(Mark(kind, "", rows))
    return pooled


def _same_data(mark: Mark, right: Mark, comparer: Comparer) -> bool:
    if right.data is None or not comparer.of(mark.data, right.data, 0):
        return True
    if right.kind in ("line", "image"):
        return False
    return not comparer.with_free_order().of(mark.data, right.data, 0)


def _plural(noun: str) -> str:
    first, of, rest = noun.partition(" of ")
    return f"{first.removesuffix('s')}s{of}{rest}"


def _counted(kinds: Counter[str]) -> str:
    nouns = {_NOUNS.get(kind, "series"): count for kind, count in sorted(kinds.items())}
    parts = [f"{number} {_plural(noun) if number > 1 else noun}" for noun, number in nouns.items()]
    return " and ".join(parts) or "nothing"
