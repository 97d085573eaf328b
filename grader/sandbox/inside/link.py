"""The sandboxed process's end of its connection to the grader.

A reply's long arrays are not written as text. Each stands in the JSON as {"@": its length}, and
their bytes follow the message in that order.
"""

import json
import os
import pickle
from collections.abc import Callable
from typing import Any

from grader.sandbox.inside.messages import Resume

# Taken now, since a submission may replace them.
_read, _write, _exit = os.read, os.write, os._exit
_MOST_UNSENT = 1 << 16
_CHUNK = 1 << 20


class Link:
    """Sends replies, and passes each order to the handler for its type."""

    def __init__(self, incoming: int, outgoing: int) -> None:
        self.handlers: dict[type, Callable[[Any], None]] = {}
        self._incoming, self._outgoing = incoming, outgoing
        self._unsent = bytearray()
        self._attached: list[Any] = []
        encoder = json.JSONEncoder(
            separators=(",", ":"), check_circular=False, default=self._attach
        )
        self._to_json = encoder.encode

    def _attach(self, data: Any) -> dict[str, int]:
        self._attached.append(data)
        return {"@": len(data)}

    def send(self, reply: tuple[Any, ...], at_once: bool = True) -> None:
        """Sends a reply. Unless `at_once`, it may wait to share a write with the next."""
        self._attached = []
        text = self._to_json((type(reply).__name__, *reply)).encode()
        self._unsent += len(text).to_bytes(4, "big") + text
        while self._unsent and (at_once or self._attached or len(self._unsent) > _MOST_UNSENT):
            del self._unsent[: _write(self._outgoing, self._unsent)]
        while self._attached:
            rest = memoryview(self._attached.pop(0))
            while rest:
                rest = rest[_write(self._outgoing, rest[:_CHUNK]) :]

    def obey(self) -> Resume:
        """Carries out orders until one ends a callback. Exits when the grader hangs up."""
        while True:
            order = pickle.loads(self._take(int.from_bytes(self._take(4), "big")))
            if isinstance(order, Resume):
                return order
            self.handlers[type(order)](order)

    def _take(self, size: int) -> bytearray:
        data = bytearray()
        while len(data) < size:
            if not (more := _read(self._incoming, min(size - len(data), _CHUNK))):
                _exit(0)
            data += more
        return data
