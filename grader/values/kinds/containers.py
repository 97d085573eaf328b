"""Lists, tuples, dicts and sets, and whatever behaves as one of them."""

from collections import Counter, OrderedDict, deque
from collections.abc import Iterable, Iterator, Mapping, MappingView, Sequence, Set
from typing import Any

from grader.values.kind import Comparer, Json, Kind, Mismatch, Printer, Receiver, Sender, Store


class _Identities:
    """Equal to another if it has the very same items. It keeps them, so no id is used again."""

    def __init__(self, items: Iterable[Any]) -> None:
        self.items = list(items)

    def __eq__(self, other: Any) -> bool:
        return [*map(id, self.items)] == [*map(id, other.items)]


class Containers(Kind):
    def noun(self, value: Any) -> str:
        return f"a {type(value).__name__.removeprefix('frozen')}"


class Lists(Containers):
    """Any other sequence, and a generator, crosses as a list."""

    types = (Sequence, MappingView, Iterator)
    makers = {"deque": lambda *items: deque(items), "range": range}

    def send(self, value: Any, sender: Sender) -> Json:
        return sender.each(value)

    def store(self, value: Any, store: Store) -> Json:
        if type(value) is list:
            return [store(item) for item in value]
        if type(value) is range:
            return {"range": store([value.start, value.stop, value.step])}
        return {"deque": store([*value])} if type(value) is deque else super().store(value, store)

    def show(self, value: Any, printer: Printer) -> str:
        if isinstance(value, list):
            return f"[{printer.joined(value)}]"
        return super().show(value, printer)

    def as_list(self, value: Any) -> list[Any] | None:
        return list(value) if isinstance(value, list) else None

    def parts(self, value: Any) -> Iterable[Any]:
        return value if isinstance(value, (list, deque)) else ()

    def state(self, value: Any) -> object:
        return _Identities(value) if isinstance(value, (list, deque)) else None

    def overwrite(self, value: Any, new: Any) -> None:
        value.clear()
        value.extend(new)


class Record(tuple[Any, ...]):
    """A named tuple, away from the class that made it."""

    _fields: tuple[str, ...] = ()

    def __getattr__(self, name: str) -> Any:
        if name not in self._fields:
            raise AttributeError(f"the tuple has no field {name!r}")
        return self[self._fields.index(name)]


class Tuples(Containers):
    """A named tuple keeps its names, for a rubric's code to read or to pass back."""

    types = (tuple,)
    tag = "tuple"
    makers = {"tuple": lambda *items: items}

    def send(self, value: Any, sender: Sender) -> Json:
        fields = () if sender.is_final else getattr(value, "_fields", ())
        return {"tuple": [sender.each(value), sender.each(fields)]}

    def receive(self, body: Json, receiver: Receiver) -> tuple[Any, ...]:
        items, fields = map(receiver.each, body)
        if not fields or receiver.is_final:
            return tuple(items)
        record = Record(items)
        record._fields = tuple(name for name in fields[: len(items)] if type(name) is str)
        return record

    def store(self, value: Any, store: Store) -> Json:
        return {"tuple": store([*value])} if type(value) is tuple else super().store(value, store)

    def show(self, value: Any, printer: Printer) -> str:
        return f"({printer.joined(value)}{',' if len(value) == 1 else ''})"

    def as_list(self, value: Any) -> list[Any]:
        return list(value)

    def parts(self, value: Any) -> Iterable[Any]:
        return tuple(value)


class Dicts(Containers):
    types = (Mapping,)
    tag = "dict"
    makers = {
        kind.__name__: lambda keys, values, kind=kind: kind(dict(zip(keys, values, strict=True)))
        for kind in (dict, Counter, OrderedDict)
    }

    def send(self, value: Any, sender: Sender) -> Json:
        return {"dict": [sender.each(value.keys()), sender.each(value.values())]}

    def receive(self, body: Json, receiver: Receiver) -> dict[Any, Any]:
        return dict(zip(receiver.keys(body[0]), receiver.each(body[1]), strict=True))

    def store(self, value: Any, store: Store) -> Json:
        if type(value) not in (dict, Counter, OrderedDict):
            return super().store(value, store)
        return {type(value).__name__: store([[*value], [*value.values()]])}

    def show(self, value: Any, printer: Printer) -> str:
        return (
            "{" + printer.joined(value.items(), lambda kv: ": ".join(map(printer.show, kv))) + "}"
        )

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        return comparer.mappings(got, expected, depth)

    def as_dict(self, value: Any) -> dict[Any, Any] | None:
        return value if isinstance(value, dict) else None

    def parts(self, value: Any) -> Iterable[Any]:
        return value.values() if isinstance(value, dict) else ()

    def state(self, value: Any) -> object:
        return _Identities([*value, *value.values()]) if isinstance(value, dict) else None

    def overwrite(self, value: Any, new: Any) -> None:
        value.clear()
        value.update(new)


class Sets(Containers):
    types = (Set,)
    tag = "set"
    makers = {"set": lambda *items: set(items), "frozenset": lambda *items: frozenset(items)}

    def send(self, value: Any, sender: Sender) -> Json:
        return {"set": sender.each(value)}

    def receive(self, body: Json, receiver: Receiver) -> frozenset[Any]:
        return frozenset(receiver.keys(body))

    def store(self, value: Any, store: Store) -> Json:
        if type(value) not in (set, frozenset):
            return super().store(value, store)
        return {type(value).__name__: sorted(map(store, value), key=ascii)}

    def show(self, value: Any, printer: Printer) -> str:
        members = sorted(map(printer.show, value))
        return "{" + printer.joined(members, str) + "}" if members else "set()"

    def state(self, value: Any) -> object:
        return frozenset(value) if isinstance(value, set) else None

    def overwrite(self, value: Any, new: Any) -> None:
        value.clear()
        value.update(new)
