"""The table of kinds. A new kind of value is a subclass of `Kind`, and a line here."""

import sys
from functools import lru_cache
from typing import Any

from grader.values.kind import Kind
from grader.values.kinds import arrays, containers, frames, plots, scalars, sparse, tensors, times

# A value belongs to the first kind that covers its type.
KINDS: tuple[Kind, ...] = (
    arrays.NumpyScalars(),
    scalars.Constants(),
    scalars.Texts(),
    scalars.Numbers(),
    scalars.Bytes(),
    scalars.Functions(),
    times.Gaps(),
    times.Times(),
    containers.Tuples(),
    arrays.Arrays(),
    tensors.Tensors(),
    sparse.SparseMatrices(),
    containers.Dicts(),
    containers.Lists(),
    containers.Sets(),
    frames.Series(),
    frames.Frames(),
    plots.Plots(),
    arrays.ArrayLikes(),
    Kind(),
)


def kind_for(value: Any) -> Kind:
    """The table's entry for `value`."""
    return _kind_for_type(type(value))  # type: ignore[arg-type]


@lru_cache(maxsize=1024)
def _kind_for_type(given: type) -> Kind:
    return next(kind for kind in KINDS if any(_is_a(given, known) for known in kind.types))


def _is_a(given: type, known: type | str) -> bool:
    if isinstance(known, type):
        return issubclass(given, known)
    module, _, name = known.rpartition(".")
    if not module:  # The name of a protocol's method.
        return hasattr(given, name)
    found = getattr(sys.modules.get(module), name, None)  # No value's library is still unloaded.
    return isinstance(found, type) and issubclass(given, found)
