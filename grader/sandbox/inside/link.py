"""The sandboxed process's end of its connection to the grader."""

import json
import os
import pickle
from collections.abc import Callable
from typing import Any

from grader.sandbox.inside.messages import Resume

# Taken now, since a submission may replace them.
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_read, _write, _exit = os.read, os.write, os._exit
_MOST_UNSENT = 1 << 16


class Link:
    """Sends replies, and passes each order to the handler for its type."""

    def __init__(self, incoming: int, outgoing: int) -> None:
        self.handlers: dict[type, Callable[[Any], None]] = {}
        self._incoming, self._outgoing = incoming, outgoing
        self._unsent = bytearray()

    def send(self, reply: tuple[Any, ...], at_once: bool = True) -> None:
        """Sends a reply. Unless `at_once`, it may wait to share a write with the next."""
        text = _to_json((type(reply).__name__, *reply)).encode()
        self._unsent += len(text).to_bytes(4, "big") + text
        while self._unsent and (at_once or len(self._unsent) > _MOST_UNSENT):
            del self._unsent[: _write(self._outgoing, self._unsent)]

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
            if not (more := _read(self._incoming, min(size - len(data), 1 << 20))):
                _exit(0)
            data += more
        return data
