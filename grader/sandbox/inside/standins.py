"""Stand-ins for what a submission expects around it: a screen, plotting libraries, entropy."""

import io
import opcode
import os
import random
import sys
from collections.abc import Iterator
from types import FunctionType
from typing import Any

import numpy as np
import numpy.random.bit_generator

from grader.sandbox.inside.replaceable import REPLACEABLE

OPTIONAL = REPLACEABLE | {"numba"}  # Where they are not installed.
_UNPACK = opcode.opmap["UNPACK_SEQUENCE"]


def stand_in(library: str) -> Any:
    """What takes the place of one of those libraries, and of all its modules."""
    return {"tqdm": ProgressBar, "numba": Uncompiled}.get(library, Inert)()


class Inert:
    """Accepts whatever is done to a figure, and does nothing."""

    __all__: list[str] = []
    uses = 0  # Of all stand-ins, so that the loader can tell which statements met one.

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name != "__version__":
            raise AttributeError(name)
        return self._itself()

    def _itself(self, *args: Any, **kwargs: Any) -> "Inert":
        Inert.uses += 1
        return self

    __call__ = __getitem__ = __setitem__ = __enter__ = _itself

    def __exit__(self, *error: object) -> None:
        return None

    def __iter__(self) -> Iterator["Inert"]:
        """As many items as `a, b, c = plt.hist(x)` asks for."""
        frame = sys._getframe(1)
        operation, argument = frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]
        return iter([self] * (argument if operation == _UNPACK else 1))

    def subplots(self, nrows: int = 1, ncols: int = 1, **options: Any) -> tuple["Inert", Any]:
        axes = np.empty((nrows, ncols), object)
        axes.fill(self)
        return self, axes.squeeze()[()] if options.get("squeeze", True) else axes


class ProgressBar(Inert):
    """All of tqdm: its modules, its functions and the bars that they make."""

    def __init__(self, items: Any = ()) -> None:
        self._items = items

    def __call__(self, iterable: Any = (), *args: Any, **kwargs: Any) -> "ProgressBar":
        return ProgressBar(iterable)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def trange(self, *args: int, **kwargs: Any) -> "ProgressBar":
        return ProgressBar(range(*args))

    tnrange = trange

    def pandas(self, *args: Any, **kwargs: Any) -> None:
        from pandas import DataFrame, Series
        from pandas.core.groupby import DataFrameGroupBy, SeriesGroupBy

        for kind in (DataFrame, Series, DataFrameGroupBy, SeriesGroupBy):
            for name in ("apply", "map", "aggregate", "transform"):
                if hasattr(kind, name):
                    setattr(kind, f"progress_{name}", getattr(kind, name))


class Uncompiled(Inert):
    """numba, whose decorators leave a function as it is."""

    prange = range

    def jit(self, function: Any = None, *args: Any, **options: Any) -> Any:
        return function if isinstance(function, FunctionType) else self.jit

    def vectorize(self, function: Any = None, *args: Any, **options: Any) -> Any:
        return np.vectorize(function) if isinstance(function, FunctionType) else self.vectorize

    njit = jit


def disable_pandas_plots() -> None:
    """Makes the plotting methods of tables do nothing."""
    if pandas := sys.modules.get("pandas"):
        for kind in (pandas.DataFrame, pandas.Series):
            kind.plot = kind.hist = Inert()


class Output(io.TextIOBase):
    """Standard output and error, of which only the start is kept."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.room = 0
        self.dropped = 0

    def write(self, text: str) -> int:
        if self.room > 0:
            self.parts.append(text[: self.room])
            self.room -= len(text)
        else:
            self.dropped += 1
        return len(text)

    def print(self, *args: Any, **options: Any) -> None:
        """The submission's `print`, which stops formatting once nothing more will be kept."""
        if self.room <= 0 and sys.stdout is self and (not options or "file" not in options):
            self.dropped += 1
        else:
            print(*args, **options)

    def fileno(self) -> int:
        """The real standard output, which leads nowhere."""
        return 1

    def reconfigure(self, **options: Any) -> None:
        return None

    def close(self) -> None:
        return None

    @property
    def buffer(self) -> io.BytesIO:
        return io.BytesIO()

    def start(self, room: int) -> None:
        self.parts, self.room, self.dropped = [], room, 0

    def kept(self) -> str:
        return "".join(self.parts) + ("…\n" if self.dropped or self.room < 0 else "")


_entropy = random.Random(0)


def fix_entropy() -> None:
    """Makes generators that are given no seed draw one from a source that `reseed` resets."""
    seed = random.Random.seed

    def seed_or_draw(self: random.Random, a: Any = None, version: int = 2) -> None:
        seed(self, _entropy.getrandbits(64) if a is None else a, version)

    random.Random.seed = seed_or_draw  # type: ignore[method-assign]
    random.seed = seed_or_draw.__get__(random._inst)
    vars(numpy.random.bit_generator)["randbits"] = _entropy.getrandbits
    if hasattr(os, "register_at_fork"):  # Each worker of a pool gets numbers of its own.
        os.register_at_fork(
            before=_entropy.random, after_in_child=lambda: _entropy.seed(_entropy.random())
        )


def reseed() -> None:
    _entropy.seed(1)
    random.seed(0)
    np.random.seed(0)
    # torch.manual_seed would also note the seed for each kind of GPU, which is slow.
    if generator := getattr(sys.modules.get("torch"), "default_generator", None):
        generator.manual_seed(0)
