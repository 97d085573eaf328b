"""scipy's sparse matrices and arrays, which are compared by their entries in any layout."""

import math
from typing import Any

import numpy as np

from grader.values.kind import (
    MAX_BYTES,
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
from grader.values.kinds.arrays import ArrayLikes, is_numeric

_MOST_DENSE = MAX_BYTES // 8
_MOST_ROWS = 64 * MAX_ITEMS  # Each takes memory, even if it is empty.


def _parts(value: Any) -> list[Any]:
    entries = value.tocoo()
    kind = f"{value.format}_{'matrix' if hasattr(value, 'getnnz') else 'array'}"
    return [kind, list(value.shape), entries.data, entries.row, entries.col]


def _matrix(kind: str, shape: list[int], data: Any, rows: Any, columns: Any) -> Any:
    from scipy import sparse

    if not all(isinstance(part, np.ndarray) and is_numeric(part) for part in (data, rows, columns)):
        raise TypeError("expected numbers")
    if max(shape) > _MOST_ROWS:
        raise ValueError("too large")
    layout, _, family = str(kind).partition("_")
    make = sparse.coo_matrix if family == "matrix" else sparse.coo_array
    entries = make((data, (rows, columns)), shape=tuple(shape))
    # The other layouts can take far more memory than the entries do.
    return entries.asformat(layout if layout in ("coo", "csc") else "csr")


class SparseMatrices(ArrayLikes):
    types = ("scipy.sparse.spmatrix", "scipy.sparse.sparray")
    tag = "sparse"
    makers = {"sparse": _matrix}

    def array(self, value: Any) -> np.ndarray:
        return np.asarray(value.toarray())

    def send(self, value: Any, sender: Sender) -> Json:
        if value.ndim != 2:
            return super().send(value, sender)
        return {"sparse": sender.each(_parts(value))}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        return _matrix(*receiver.each(body))

    def store(self, value: Any, store: Store) -> Json:
        if value.format not in ("coo", "csc", "csr"):
            return Kind.store(self, value, store)
        return {"sparse": store(_parts(value))}

    def show(self, value: Any, printer: Printer) -> str:
        if math.prod(value.shape) > MAX_ITEMS:
            return f"<{self.noun(value)} with {value.nnz:,} entries>"
        if printer.exactly:
            return f"scipy.sparse.{type(value).__name__}({printer.show(self.array(value))})"
        return printer.show(self.array(value)).replace("array", "sparse", 1)

    def noun(self, value: Any) -> str:
        return f"a sparse matrix of shape {value.shape}"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        """Two large ones are compared where either has an entry, so neither is made dense."""
        is_large = math.prod(expected.shape) > MAX_ITEMS
        if not is_large or not hasattr(type(got), "tocsr") and self.as_array(expected) is not None:
            return super().compare(got, expected, comparer, depth)
        if not hasattr(type(got), "tocsr") or got.shape != expected.shape:
            return Mismatch("", got, expected, f"expected {self.noun(expected)}.")
        got, expected = got.tocsr(), expected.tocsr()
        rows, columns = (got != expected).nonzero()
        if not len(rows):
            return None
        ours, theirs = (np.asarray(matrix[rows, columns]).ravel() for matrix in (got, expected))
        if not (found := comparer.arrays(ours, theirs, depth=2)):
            return None
        entry = int(found.where.strip("[]"))
        return found._replace(where=f"[{rows[entry]}][{columns[entry]}]")

    def as_scalar(self, value: Any) -> Any:
        return self.array(value).item() if value.shape == (1, 1) else value

    def as_list(self, value: Any) -> list[Any] | None:
        return super().as_list(value) if math.prod(value.shape) <= 4 * MAX_ITEMS else None

    def as_array(self, value: Any) -> np.ndarray | None:
        return self.array(value) if math.prod(value.shape) <= _MOST_DENSE else None

    def size(self, value: Any) -> int:
        return max(int(value.nnz), *value.shape)
