"""What an entry in the table of kinds says, and what it may ask of the walk that it is part of."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np

Json = Any  # On the wire, it may also hold arrays of bytes, which travel after the text.
MAX_ITEMS = 250_000  # In one value, apart from those that travel as bytes.
MAX_BYTES = 256 << 20


class Unsendable(Exception):
    """The value is past a limit. The text completes "returned ..."."""


class NotPlain(Exception):
    """The text names a type that only the course's own code can make."""


class Mismatch(NamedTuple):
    """Where two values first part, such as "[2]['a']", and the two parts there."""

    where: str
    got: Any
    expected: Any
    problem: str = ""  # Set when the form is wrong, and not just a value.


class Sender(Protocol):
    is_final: bool  # The value is a result to be judged, and not a step in a rubric's code.

    def send(self, value: Any) -> Json: ...
    def each(self, values: Iterable[Any]) -> list[Json]: ...
    def spend(self, items: int) -> None: ...
    def spend_bytes(self, count: int) -> None: ...
    def hold(self, value: Any) -> Json: ...


class Receiver(Protocol):
    is_final: bool

    def own(self, data: np.ndarray) -> np.ndarray: ...
    def each(self, items: Json) -> list[Any]: ...
    def keys(self, items: Json) -> list[Any]: ...


class Printer(Protocol):
    exactly: bool

    def show(self, value: Any) -> str: ...
    def joined(self, items: Collection[Any], show: Callable[[Any], str] | None = None) -> str: ...


class Comparer(Protocol):
    tolerance: float
    unordered: Collection[int]

    def of(self, got: Any, expected: Any, depth: int) -> Mismatch | None: ...
    def scalars(self, got: Any, expected: Any) -> Mismatch | None: ...
    def arrays(self, got: Any, expected: np.ndarray, depth: int) -> Mismatch | None: ...
    def with_gaps(self) -> "Comparer": ...
    def with_free_order(self) -> "Comparer": ...
    def scalar(self, got: Any) -> Any: ...
    def wrong_form(self, wanted: str, got: Any, expected: Any) -> Mismatch: ...
    def mappings(self, got: Any, expected: Any, depth: int) -> Mismatch | None: ...
    def sequences(self, got: Any, expected: Any, depth: int) -> Mismatch | None: ...


Store = Callable[[Any], Json]


class Kind:
    """One kind of value. The defaults suit an object that we know nothing about."""

    types: tuple[type | str, ...] = (object,)  # "pandas.Series" names one without importing it.
    tag = ""  # The key of the JSON object that `send` writes.
    makers: Mapping[str, Callable[..., Any]] = {}  # For each tag of `store`, what undoes it.

    def send(self, value: Any, sender: Sender) -> Json:
        """Writes the value as the JSON in which it leaves the sandbox."""
        return sender.hold(value)

    def receive(self, body: Json, receiver: Receiver) -> Any:
        """Reads what `send` put under `tag`. It may be forged: raise ValueError or TypeError."""
        raise ValueError("unknown tag")

    def store(self, value: Any, store: Store) -> Json:
        """Writes the value for a handout, as {tag: parts}, so that its exact type comes back."""
        raise NotPlain(type(value).__name__)

    def show(self, value: Any, printer: Printer) -> str:
        """Writes the value as Python."""
        if callable(value) and hasattr(value, "__name__"):
            return str(value.__name__).strip("<>").replace("lambda", "function")
        return "function" if " at 0x" in (text := repr(value)) else text

    def noun(self, value: Any) -> str:
        """What a message calls the value, or nothing if the message should show it."""
        return ""

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        """Compares a student's value, of any kind, with an expected one of this kind."""
        return comparer.sequences(got, expected, depth)

    def as_scalar(self, value: Any) -> Any:
        """The single number or text that the value stands for, or else the value itself."""
        return value

    def as_list(self, value: Any) -> list[Any] | None:
        """The sequence that the value stands for, if any."""
        return None

    def as_dict(self, value: Any) -> dict[Any, Any] | None:
        """The mapping that the value stands for, if any."""
        return None

    def as_array(self, value: Any) -> np.ndarray | None:
        """The array that the value is, if it can be had without reading each item."""
        return None

    def parts(self, value: Any) -> Iterable[Any]:
        """The values inside a container."""
        return ()

    def size(self, value: Any) -> int:
        """How many items the value has, apart from its `parts`."""
        return 1

    def state(self, value: Any) -> object:
        """Something that differs once the value is changed in place, or None if it cannot be."""
        return None

    def overwrite(self, value: Any, new: Any) -> None:
        """Changes the value in place, to be as `new` is."""
