"""One column of a table, or its index: how it is sent, stored and written as Python."""

import sys
from itertools import pairwise
from typing import Any

import numpy as np

from grader.values.kind import MAX_ITEMS, Json, Printer, Receiver, Sender, Store
from grader.values.kinds.arrays import is_numeric, receive_array, send_array, widened

_LONGEST_LIST = 256  # A longer column of text is sent as codes for its different values.
_MOST_ROWS = 64 * MAX_ITEMS


def pd() -> Any:
    """pandas, which is imported only once there is a table to make."""
    import pandas

    return pandas


def is_pandas(value: Any, kind: str) -> bool:
    """Whether `value` is of the pandas class with that name."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def cells(column: Any) -> np.ndarray:
    """A column's values, as an array of numbers or of objects. Each gap is NaN."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
        return np.asarray(column)
    if column.dtype.kind in "iuf" and column.hasnans:
        return np.asarray(column.to_numpy(float, na_value=np.nan))
    if column.dtype.kind in "biuf" and not column.hasnans:
        return np.asarray(column.to_numpy(getattr(column.dtype, "numpy_dtype", None)))
    values = np.array(column.astype(object), object)
    values[np.asarray(column.isna())] = np.nan
    return values


def send_column(column: Any, sender: Sender) -> Json:
    """Writes a Series' values, or an index's."""
    if is_pandas(column, "RangeIndex"):
        return ["range", column.start, column.stop, column.step]
    if is_pandas(column, "MultiIndex"):
        column = column.to_flat_index()
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "mM":
        return ["times", column.dtype.str, send_array(np.asarray(column).view(np.int64), sender)]
    values = cells(column)
    if is_numeric(values):
        return ["numbers", send_array(values, sender)]
    if len(values) <= _LONGEST_LIST or pd().api.types.infer_dtype(values) != "string":
        return ["objects", sender.each(column.tolist() if len(values) <= _LONGEST_LIST else values)]
    codes, texts = pd().factorize(values)
    joined = np.frombuffer("".join(texts).encode("utf-8", "replace"), np.uint8)
    lengths = np.fromiter(map(len, texts), np.int64)
    return ["texts", *(send_array(part, sender) for part in (codes, lengths, joined))]


def receive_column(body: Json, receiver: Receiver) -> Any:
    """Reads what `send_column` wrote, as an array or a range."""
    form, *parts = body
    if form == "range":
        if len(numbers := range(*parts)) > _MOST_ROWS:
            raise ValueError("too large")
        return numbers
    if form == "objects":
        return np.fromiter(receiver.each(*parts), object)
    if form == "times":
        if np.dtype(parts[0]).kind not in "mM":
            raise TypeError("expected times")
        return _vector(parts[1], receiver).view(parts[0])
    if form == "numbers":
        return widened(_vector(parts[0], receiver))
    codes, lengths, joined = (_vector(part, receiver) for part in parts)
    if codes.dtype != np.int64 or not len(lengths) <= len(codes) <= _MOST_ROWS:
        raise ValueError("too large")
    text, ends = joined.tobytes().decode(), np.cumsum(lengths).tolist()
    if len(lengths) and lengths.min() < 0:
        raise ValueError("impossible length")
    texts = [text[start:end] for start, end in pairwise([0, *ends])]
    return np.array([*texts, np.nan], object)[codes]  # A gap's code is -1.


def _vector(body: Json, receiver: Receiver) -> np.ndarray:
    if not is_numeric(array := receive_array(body, receiver)) or array.ndim != 1:
        raise TypeError("expected a vector of numbers")
    return array


def series_of(values: Any) -> Any:
    """A Series of what `receive_column` gave. pandas is not let look inside any object."""
    if not isinstance(values, np.ndarray):
        raise TypeError("expected an array")
    return pd().Series(values, dtype=values.dtype).infer_objects()


def receive_index(body: Json, receiver: Receiver) -> Any:
    """Reads an index and its name."""
    column, name = body
    values = receive_column(column, receiver)
    hash(name := receiver.each(name)[0])
    if isinstance(values, range):
        return pd().RangeIndex(values, name=name)
    if column[0] == "objects":
        hash(tuple(receiver.keys(column[1])))
    return pd().Index(series_of(values), name=name, tupleize_cols=False)


def send_index(index: Any, sender: Sender) -> Json:
    """Writes an index and its name."""
    return [send_column(index, sender), sender.each([index.name])]


def store_column(column: Any, store: Store) -> Json:
    """Writes a column for a handout, with its exact type."""
    if isinstance(column.dtype, np.dtype):
        return {"column": [store(column.to_numpy()), None]}
    if column.dtype.name == "category":
        parts = [store(column.array.codes), store_index(column.dtype.categories, store)]
        return {"categories": [*parts, bool(column.dtype.ordered)]}
    items = [None if gap else item for item, gap in zip(column.tolist(), column.isna())]
    return {"column": [store(items), column.dtype.name]}


def store_index(index: Any, store: Store) -> Json:
    """Writes an index for a handout, with its exact type."""
    if is_pandas(index, "RangeIndex"):
        return {"RangeIndex": [index.start, index.stop, index.step, store(index.name)]}
    if is_pandas(index, "MultiIndex"):
        levels = map(index.get_level_values, range(index.nlevels))
        return {"MultiIndex": [store_index(level, store) for level in levels]}
    return {"Index": [store_column(index, store), store(index.name)]}


def column_text(column: Any, printer: Printer) -> str:
    """A column's values as a list, followed by `, dtype=...` if pandas would guess another."""
    values = column.tolist()
    text = printer.show(values)
    if column.dtype.name == "category":
        classes = index_text(column.dtype.categories, printer)
        return f"{text}, dtype=pd.CategoricalDtype({classes}, ordered={column.dtype.ordered})"
    is_guessed = (
        values and column.dtype.kind not in "mM" and pd().Series(values).dtype == column.dtype
    )
    return text if is_guessed else f"{text}, dtype={column.dtype.name!r}"


def index_text(index: Any, printer: Printer) -> str:
    """Python that makes the index again: a plain list, where that is enough."""
    if is_pandas(index, "MultiIndex"):
        levels = [index_text(index.get_level_values(n), printer) for n in range(index.nlevels)]
        return f"pd.MultiIndex.from_arrays([{', '.join(levels)}])"
    text = column_text(index, printer)
    if index.name is not None:
        text += f", name={printer.show(index.name)}"
    return text if text.endswith("]") else f"pd.Index({text})"


def is_default(index: Any) -> bool:
    """Whether this is the index that pandas gives unasked."""
    is_unnamed_count = index.name is None and index.dtype.kind == "i"
    return is_unnamed_count and bool(index.equals(pd().RangeIndex(len(index))))
