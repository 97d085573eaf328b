"""Lists, tuples, dicts and sets, and whatever behaves as one of them."""

from collections import Counter, OrderedDict, deque
from collections.abc import Iterator, Mapping, MappingView, Sequence, Set
from typing import Any

from grader.values.kind import Comparer, Json, Kind, Mismatch, Printer, Receiver, Sender, Store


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


class Tuples(Containers):
    types = (tuple,)
    tag = "tuple"
    makers = {"tuple": lambda *items: items}

    def send(self, value: Any, sender: Sender) -> Json:
        return {"tuple": sender.each(value)}

    def receive(self, body: Json, receiver: Receiver) -> tuple[Any, ...]:
        return tuple(receiver.each(body))

    def store(self, value: Any, store: Store) -> Json:
        return {"tuple": store([*value])} if type(value) is tuple else super().store(value, store)

    def show(self, value: Any, printer: Printer) -> str:
        return f"({printer.joined(value)}{',' if len(value) == 1 else ''})"

    def as_list(self, value: Any) -> list[Any]:
        return list(value)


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
