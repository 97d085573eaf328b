"""pandas' Series and DataFrames, in which a missing value is a value like any other."""

import pickle
from typing import Any

import numpy as np

from grader.values.kind import (
    MAX_ITEMS,
    Comparer,
    Json,
    Kind,
    Mismatch,
    Printer,
    Receiver,
    Sender,
    Store,
)
from grader.values.kinds import columns
from grader.values.kinds.columns import cells, is_pandas, pd

_MOST_SHOWN = 1000  # Rows that are read in order to show a table briefly.
_MAKERS: dict[str, Any] = {
    "column": lambda items, dtype: pd().Series(items, dtype=dtype or items.dtype),
    "categories": lambda *parts: pd().Series(pd().Categorical.from_codes(*parts)),
    "RangeIndex": lambda *parts: pd().RangeIndex(*parts[:3], name=parts[3]),
    "MultiIndex": lambda *levels: pd().MultiIndex.from_arrays(levels),
    "Index": lambda column, name: pd().Index(column, dtype=column.dtype, name=name),
    "Series": lambda index, column, name: column.set_axis(index).rename(name),
}


class Tables(Kind):
    def size(self, value: Any) -> int:
        return max(int(value.size), len(value))

    def state(self, value: Any) -> object:
        return hash(pickle.dumps(value))

    def overwrite(self, value: Any, new: Any) -> None:
        value.__init__(new)


class Series(Tables):
    types = ("pandas.Series",)
    tag = "series"
    makers = _MAKERS

    def send(self, value: Any, sender: Sender) -> Json:
        index, items = columns.send_index(value.index, sender), columns.send_column(value, sender)
        return {"series": [index, items, sender.each([value.name])]}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        index, items, name = body
        series = columns.series_of(columns.receive_column(items, receiver))
        series.index, series.name = columns.receive_index(index, receiver), receiver.each(name)[0]
        return series

    def store(self, value: Any, store: Store) -> Json:
        index, items = columns.store_index(value.index, store), columns.store_column(value, store)
        return {"Series": [index, items, store(value.name)]}

    def show(self, value: Any, printer: Printer) -> str:
        if not printer.exactly:
            plain = columns.is_default(value.index)
            items = cells(value) if plain else dict(value.head(_MOST_SHOWN).items())
            return f"pd.Series({f'[{printer.joined(items)}]' if plain else printer.show(items)})"
        if len(value) > MAX_ITEMS:
            return f"<{self.noun(value)}>"
        text = columns.column_text(value, printer)
        if not columns.is_default(value.index):
            text += f", index={columns.index_text(value.index, printer)}"
        if value.name is not None:
            text += f", name={printer.show(value.name)}"
        return f"pd.Series({text})"

    def noun(self, value: Any) -> str:
        return f"a Series of length {len(value)}"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        if expected.notna().any():
            comparer = comparer.with_gaps()
        if _is_labelled(expected):
            return comparer.mappings(got, self.as_dict(expected), depth)
        return comparer.arrays(got, cells(expected), depth)

    def as_scalar(self, value: Any) -> Any:
        return value.tolist()[0] if len(value) == 1 else value

    def as_list(self, value: Any) -> list[Any] | None:
        return list(value.tolist()) if len(value) <= 4 * MAX_ITEMS else None

    def as_dict(self, value: Any) -> dict[Any, Any] | None:
        if len(value) > 4 * MAX_ITEMS or not value.index.is_unique:
            return None
        return dict(zip(value.index.tolist(), value.tolist()))

    def as_array(self, value: Any) -> np.ndarray:
        return cells(value)


def _frame(index: Any, names: Any, parts: list[Any]) -> Any:
    if any(len(part) != len(index) for part in parts):
        raise ValueError("ragged frame")
    table = pd().DataFrame(dict(enumerate(parts)), index=range(len(index)))
    return table.set_axis(index).set_axis(names, axis=1)


class Frames(Tables):
    types = ("pandas.DataFrame",)
    tag = "frame"
    makers = {"DataFrame": _frame}

    def send(self, value: Any, sender: Sender) -> Json:
        sender.spend(10 * value.shape[1])  # A column costs far more than a number does.
        labels = [columns.send_index(index, sender) for index in (value.index, value.columns)]
        return {"frame": [*labels, [columns.send_column(c, sender) for _, c in value.items()]]}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        index, names, parts = body
        if len(parts) > MAX_ITEMS // 10:
            raise ValueError("too large")
        parts = [columns.series_of(columns.receive_column(part, receiver)) for part in parts]
        index, names = (columns.receive_index(labels, receiver) for labels in (index, names))
        return _frame(index, names, parts)

    def store(self, value: Any, store: Store) -> Json:
        labels = [columns.store_index(index, store) for index in (value.index, value.columns)]
        return {"DataFrame": [*labels, [columns.store_column(c, store) for _, c in value.items()]]}

    def show(self, value: Any, printer: Printer) -> str:
        if not printer.exactly:
            start = _columns(value.iloc[:, :_MOST_SHOWN])
            text = printer.joined(
                start.items(), lambda pair: f"{printer.show(pair[0])}: [{printer.joined(pair[1])}]"
            )
            labels = f", index=[{printer.joined(value.index)}]" if _is_labelled(value) else ""
            return f"pd.DataFrame({{{text}}}{labels})"
        if value.size > MAX_ITEMS:
            return f"<{self.noun(value)}>"
        return _frame_text(value, printer)

    def noun(self, value: Any) -> str:
        return f"a DataFrame of shape {value.shape}"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        """Columns go by name. Rows go by label if they have labels, and else by position."""
        if expected.notna().any(axis=None):
            comparer = comparer.with_gaps()
        if not is_pandas(got, "DataFrame"):
            if (numbers := self.as_array(expected)) is not None and isinstance(got, np.ndarray):
                return comparer.arrays(got, numbers, depth)
            return comparer.sequences(got, expected, depth)
        if got.columns.has_duplicates and expected.columns.is_unique:
            return Mismatch("", got, expected, "two columns have the same name.")
        if set(got.columns) == set(expected.columns):
            if _is_labelled(expected) and got.index.is_unique:
                got, expected = (dict(zip(f.index.tolist(), _rows(f))) for f in (got, expected))
                return comparer.mappings(got, expected, depth)
            if depth in comparer.unordered:
                return comparer.sequences(_rows(got), _rows(expected), depth)
            if len(got) != len(expected):
                problem = f"expected {len(expected):,} rows, but found {len(got):,}."
                return Mismatch("", got, expected, problem)
        return comparer.mappings(_columns(got), _columns(expected), depth + 1)

    def as_list(self, value: Any) -> list[Any] | None:
        return [value.iloc[row] for row in range(len(value))] if len(value) <= MAX_ITEMS else None

    def as_array(self, value: Any) -> np.ndarray | None:
        """Only if no column would change its kind, since integers are compared exactly."""
        kinds = {dtype.kind if isinstance(dtype, np.dtype) else "O" for dtype in value.dtypes}
        return np.asarray(value) if len(kinds) == 1 and kinds <= set("biuf") else None


def _frame_text(frame: Any, printer: Printer) -> str:
    texts = [columns.column_text(column, printer) for _, column in frame.items()]
    parts = [text if text.endswith("]") else f"pd.Series({text})" for text in texts]
    names = columns.index_text(frame.columns, printer)
    names_suffice = frame.columns.is_unique and (names[0] == "[" or not parts)
    keys = map(printer.show, frame.columns if names_suffice else range(len(parts)))
    text = "{" + ", ".join(map("{}: {}".format, keys, parts)) + "}"
    index = columns.index_text(frame.index, printer)
    if columns.is_default(frame.index) and parts:
        text = f"pd.DataFrame({text})"
    elif parts == texts:
        text = f"pd.DataFrame({text}, index={index})"
    else:  # Given as an argument, the index would pick rows out of each Series.
        text = f"pd.DataFrame({text}).set_axis({index})"
    return text if names_suffice else f"{text}.set_axis({names}, axis=1)"


def _columns(frame: Any) -> dict[Any, np.ndarray]:
    return {name: cells(column) for name, column in frame.items()}


def _rows(frame: Any) -> list[dict[Any, Any]]:
    parts = _columns(frame)
    return [dict(zip(parts, row)) for row in zip(*(part.tolist() for part in parts.values()))]


def _is_labelled(table: Any) -> bool:
    index = table.index
    if index.dtype.kind != "O" or len(index) > 4 * MAX_ITEMS:
        return False
    return index.is_unique and any(isinstance(label, str) for label in index)
