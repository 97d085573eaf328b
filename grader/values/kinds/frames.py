"""pandas' Series and DataFrames. pandas is imported only once there is one to make."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from grader.values.kind import Comparer, Json, Kind, Mismatch, Printer, Receiver, Sender, Store


def _pd() -> Any:
    import pandas

    return pandas


def is_pandas(value: Any, kind: str) -> bool:
    """Whether `value` is of the pandas class with that name."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


class Series(Kind):
    types = ("pandas.Series",)
    tag = "series"
    makers: dict[str, Callable[..., Any]] = {
        "column": lambda items, dtype: _pd().Series(items, dtype=dtype or items.dtype),
        "categories": lambda *parts: _pd().Series(_pd().Categorical.from_codes(*parts)),
        "RangeIndex": lambda *parts: _pd().RangeIndex(*parts[:3], name=parts[3]),
        "MultiIndex": lambda *levels: _pd().MultiIndex.from_arrays(levels),
        "Index": lambda column, name: _pd().Index(column, dtype=column.dtype, name=name),
        "Series": lambda index, column, name: column.set_axis(index).rename(name),
    }

    def send(self, value: Any, sender: Sender) -> Json:
        return {"series": [sender.each(value.index), sender.each(value)]}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        index, items = _labels(body[0], receiver), receiver.each(body[1])
        return _pd().Series(items, index=index, dtype=None if items else float)

    def store(self, value: Any, store: Store) -> Json:
        return {"Series": [_index(value.index, store), _column(value, store), store(value.name)]}

    def show(self, value: Any, printer: Printer) -> str:
        plain_index = list(value.index) == list(range(len(value)))
        return f"pd.Series({printer.show(value.tolist() if plain_index else dict(value.items()))})"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        if _is_labelled(expected):
            return comparer.mappings(got, self.as_dict(expected), depth)
        return comparer.sequences(got, expected, depth)

    def as_scalar(self, value: Any) -> Any:
        return value.tolist()[0] if len(value) == 1 else value

    def as_list(self, value: Any) -> list[Any]:
        return list(value.tolist())

    def as_dict(self, value: Any) -> dict[Any, Any] | None:
        return dict(zip(value.index.tolist(), value.tolist())) if value.index.is_unique else None


def _stored_frame(index: Any, names: Any, columns: list[Any]) -> Any:
    table = _pd().DataFrame(dict(enumerate(columns)), index=range(len(index)))
    return table.set_axis(index).set_axis(names, axis=1)


class Frames(Kind):
    types = ("pandas.DataFrame",)
    tag = "frame"
    makers = {"DataFrame": _stored_frame}

    def send(self, value: Any, sender: Sender) -> Json:
        rows = map(list, value.itertuples(index=False, name=None))
        return {"frame": [sender.each(part) for part in (value.index, value.columns, rows)]}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        index, names = _labels(body[0], receiver), _labels(body[1], receiver)
        rows = receiver.each(body[2])
        if len(rows) != len(index) or any(
            type(r) is not list or len(r) != len(names) for r in rows
        ):
            raise ValueError("ragged frame")
        return _pd().DataFrame(rows, index=index, columns=names)

    def store(self, value: Any, store: Store) -> Json:
        columns = [_column(column, store) for _, column in value.items()]
        return {"DataFrame": [_index(value.index, store), _index(value.columns, store), columns]}

    def show(self, value: Any, printer: Printer) -> str:
        return f"pd.DataFrame({printer.show(_columns(value))})"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        """Columns go by name. Rows go by label if they have labels, and else by position."""
        if not is_pandas(got, "DataFrame"):
            return comparer.sequences(got, expected, depth)
        if set(got.columns) == set(expected.columns):
            if _is_labelled(expected) and got.index.is_unique:
                got, expected = (dict(zip(f.index.tolist(), _rows(f))) for f in (got, expected))
                return comparer.mappings(got, expected, depth)
            if depth in comparer.unordered:
                return comparer.sequences(_rows(got), _rows(expected), depth)
        return comparer.mappings(_columns(got), _columns(expected), depth + 1)

    def as_list(self, value: Any) -> list[Any]:
        return [value.iloc[row] for row in range(len(value))]


def _labels(body: Json, receiver: Receiver) -> Any:
    hash(tuple(names := receiver.keys(body)))
    return _pd().Index(names, tupleize_cols=False)


def _columns(frame: Any) -> dict[Any, Any]:
    return {name: frame.iloc[:, i].tolist() for i, name in enumerate(frame.columns)}


def _rows(frame: Any) -> list[dict[Any, Any]]:
    columns = _columns(frame)
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _is_labelled(table: Any) -> bool:
    return table.index.is_unique and any(isinstance(label, str) for label in table.index)


def _column(column: Any, store: Store) -> Json:
    if isinstance(column.dtype, np.dtype):
        return {"column": [store(column.to_numpy()), None]}
    if column.dtype.name == "category":
        parts = [store(column.array.codes), _index(column.dtype.categories, store)]
        return {"categories": [*parts, bool(column.dtype.ordered)]}
    items = [None if gap else item for item, gap in zip(column.tolist(), column.isna())]
    return {"column": [store(items), column.dtype.name]}


def _index(index: Any, store: Store) -> Json:
    if is_pandas(index, "RangeIndex"):
        return {"RangeIndex": [index.start, index.stop, index.step, store(index.name)]}
    if is_pandas(index, "MultiIndex"):
        levels = map(index.get_level_values, range(index.nlevels))
        return {"MultiIndex": [_index(level, store) for level in levels]}
    return {"Index": [_column(index, store), store(index.name)]}
