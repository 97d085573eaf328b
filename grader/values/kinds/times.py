"""Dates and durations, and pandas' marks for a missing value."""

import datetime
import sys
from typing import Any

from grader.values.kind import Comparer, Json, Kind, Mismatch, Printer, Receiver, Sender, Store


def is_gap(value: Any) -> bool:
    """Whether this is one of the ways to write a missing value: None, NaN, NA or NaT."""
    if value is None or isinstance(value, float):
        return value is None or value != value
    pandas = sys.modules.get("pandas")
    return pandas is not None and (value is pandas.NA or value is pandas.NaT)


class Gaps(Kind):
    """Each crosses as NaN, which is how a column of numbers has it."""

    types = ("pandas.api.typing.NAType", "pandas.api.typing.NaTType")

    def send(self, value: Any, sender: Sender) -> Json:
        return float("nan")

    def show(self, value: Any, printer: Printer) -> str:
        return "None"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        return None if is_gap(got) else Mismatch("", got, expected)


def _parts(value: Any) -> list[Any]:
    if isinstance(value, datetime.timedelta):
        return ["timedelta", value.days, value.seconds, value.microseconds]
    if isinstance(value, datetime.datetime):
        return ["datetime", datetime.datetime.isoformat(value)]
    return ["date", value.isoformat()]


def _time(kind: str, *parts: Any) -> Any:
    if kind == "timedelta":
        return datetime.timedelta(*parts)
    return (datetime.date if kind == "date" else datetime.datetime).fromisoformat(*parts)


def _moment(value: Any) -> Any:
    """A date stands for its midnight."""
    if type(value) is datetime.date:
        return datetime.datetime.combine(value, datetime.time())
    return value


class Times(Kind):
    """pandas' Timestamp and Timedelta cross as Python's own, to the microsecond."""

    types = (datetime.date, datetime.timedelta)
    tag = "time"
    makers = {"time": _time}

    def send(self, value: Any, sender: Sender) -> Json:
        return {"time": _parts(value)}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        return _time(*body)

    def store(self, value: Any, store: Store) -> Json:
        return {"time": _parts(value)}

    def show(self, value: Any, printer: Printer) -> str:
        if type(value) is datetime.date:
            return f"pd.Timestamp('{value}').date()" if printer.exactly else str(value)
        kind = "Timedelta" if isinstance(value, datetime.timedelta) else "Timestamp"
        return f"pd.{kind}('{value}')" if printer.exactly else str(value)

    def noun(self, value: Any) -> str:
        return "a duration" if isinstance(value, datetime.timedelta) else "a date"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        if not isinstance(found := comparer.scalar(got), self.types):
            return comparer.wrong_form(self.noun(expected), got, expected)
        return None if _moment(found) == _moment(expected) else Mismatch("", found, expected)
