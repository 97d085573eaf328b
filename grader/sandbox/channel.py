"""Messages to and from one sandboxed process, under a watch on its time."""

import json
import pickle
import signal
import time
import weakref
from typing import Any, TypeVar

import msgspec
import numpy as np

from grader.sandbox import limits
from grader.sandbox.plan import Meter
from grader.sandbox.protocol import Process
from grader.values.kind import MAX_BYTES

Form = TypeVar("Form")
_TICK = 0.05
_DECODER = json.JSONDecoder()
_MOST_HELD = 4 * MAX_BYTES  # Of one check's arrays, in the grader's memory at a time.
_TOO_LARGE = "returned a value that is too large"
_NONSENSE = "interfered with the grader's connection to it"


class Stopped(Exception):
    """The process is gone. The text says what the student's code did."""


class Channel:
    """Carries the messages of `inside/messages.py`, and stops the process at a limit."""

    def __init__(self, process: Process, meter: Meter) -> None:
        self._process, self._meter = process, meter
        self._received = bytearray()
        self.is_open = True
        self._cpu_at_start = process.cpu_seconds()
        self._waited = self._charged = 0.0
        self.allow(1)

    def allow(self, seconds: float, grace: float = 0.0) -> None:
        """Starts the clock afresh. `grace` lets the process report a timeout by itself first."""
        self._seconds, self._grace = seconds, grace
        self._arrays: list[weakref.ref[np.ndarray]] = []
        cpu = self._process.cpu_seconds()
        self._meter.used += cpu - self._cpu_at_start + self._charged + self._waited
        self._cpu_at_start = cpu
        self._looked = time.monotonic()
        self._cpu_when_looked = self._cpu_at_start
        self._waited = self._charged = self._elapsed = 0.0

    def spent(self) -> float:
        """The seconds used since the clock was started."""
        return self._process.cpu_seconds() - self._cpu_at_start + self._charged + self._waited

    def charge(self, seconds: float) -> None:
        """Counts work that the grader did at the submission's request."""
        self._charged += seconds

    def send(self, order: tuple[Any, ...] | bytes) -> None:
        """Sends an order, which may be pickled already."""
        message = order if isinstance(order, bytes) else pickle.dumps(order)
        self._process.send(len(message).to_bytes(4, "big") + message)

    def receive(self, *expected: type) -> Any:
        """Waits for a reply of one of these types. Raises `Stopped` if none is to come."""
        while True:
            size = int.from_bytes(self._received[:4], "big")
            if len(self._received) >= 4 and size > limits.MESSAGE_BYTES:
                raise self.stop(_TOO_LARGE)
            if len(self._received) >= 4 + size:
                return self._take(size, expected)
            self._wait()

    def _wait(self) -> None:
        data = self._process.receive(_TICK)
        if data == b"":
            raise self.stop("")
        self._received += data or b""
        if time.monotonic() - self._looked >= _TICK:
            self._look(quiet=data is None)

    def _attachment(self, fields: dict[str, Any]) -> Any:
        """Given each JSON object of a message. For one that stands for bytes, waits for those."""
        if type(size := fields.get("@")) is not int or size < 0:
            return fields
        self._room -= size
        if self._room < 0:
            raise self.stop(_TOO_LARGE)
        data, filled = np.empty(size, np.uint8), 0
        self._arrays.append(weakref.ref(data))
        while filled < size:
            if not self._received:
                self._wait()
            part = self._received[: size - filled]
            del self._received[: len(part)]
            data[filled : filled + len(part)] = np.frombuffer(part, np.uint8)
            filled += len(part)
        return data

    def _take(self, size: int, expected: tuple[type, ...]) -> Any:
        text = self._received[4 : 4 + size]
        del self._received[: 4 + size]
        decoder = _DECODER
        if b'"@"' in text:
            held = [array for reference in self._arrays if (array := reference()) is not None]
            self._arrays = list(map(weakref.ref, held))
            self._room = min(MAX_BYTES, _MOST_HELD - sum(map(len, held)))
            decoder = json.JSONDecoder(object_hook=self._attachment)
        try:
            (name, *fields), _ = decoder.raw_decode(text.decode("ascii"))
        except (ValueError, TypeError, RecursionError):
            raise self.nonsense() from None
        if type(name) is not str:
            raise self.nonsense()
        for form in expected:
            if form.__name__ == name:
                return self.convert(fields, form)
        raise self.nonsense()

    def convert(self, data: object, form: type[Form]) -> Form:
        """Checks that what the process sent has this form."""
        try:
            return msgspec.convert(data, form)
        except (msgspec.ValidationError, UnicodeError):
            raise self.nonsense() from None

    def _look(self, quiet: bool) -> None:
        """Stops the process if it is past a limit.

        Time counts when it works or chooses to wait, so a busy machine is harmless.
        """
        usage, cpu, now = self._process.usage(), self._process.cpu_seconds(), time.monotonic()
        interval = min(now - self._looked, 2 * _TICK)  # Longer, and the grader itself was held up.
        if usage.waiting and quiet:
            self._waited += max(0.0, interval - (cpu - self._cpu_when_looked))
        self._elapsed += interval
        self._looked, self._cpu_when_looked = now, cpu
        if usage.excess:
            raise self.stop(usage.excess)
        if self._waited > self._seconds or self._elapsed > 30 * self._seconds + 10:
            raise self.stop(f"slept or waited past the time limit ({self._seconds:g} s)")
        if cpu - self._cpu_at_start + self._charged > self._seconds + self._grace:
            raise self.stop(limits.out_of_time(self._seconds))

    def nonsense(self) -> Stopped:
        """Ends a process that has sent what it should not."""
        return self.stop(_NONSENSE)

    def stop(self, reason: str = "") -> Stopped:
        """Ends the process. With no reason given, its exit status supplies one."""
        status = 0
        if self.is_open:
            self.is_open = False
            self._meter.used += self.spent()
            status = self._process.stop()
        return Stopped(reason or _ending(status))


def _ending(status: int) -> str:
    """What a process did to end with this exit status."""
    if status == limits.OUT_OF_MEMORY_STATUS:
        return limits.OUT_OF_MEMORY
    if status >= 0xC000_0000:  # How Windows numbers its faults.
        return f"crashed Python (0x{status:X})"
    if status >= 0:
        return f"made Python exit (status {status})"
    names = {member.value: member.name for member in signal.Signals}
    name = names.get(-status, f"signal {-status}")
    return "was killed, or closed its connection" if status == -9 else f"crashed Python ({name})"
