"""Single values: `None`, booleans, text, numbers, bytes and functions written as text."""

import math
import numbers
from collections import UserString
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from grader.values.function import Function
from grader.values.kind import (
    Comparer,
    Json,
    Kind,
    Mismatch,
    Printer,
    Receiver,
    Sender,
    Store,
    Unsendable,
)

MAX_INTEGER_BITS = 200_000
BRIEF_CHARACTERS = 600
NOISE = 1e-12  # What is left of 0 after rounding errors, such as -2.05e-16.


class Scalars(Kind):
    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        return comparer.scalars(got, expected)


class Constants(Scalars):
    types = (type(None), bool)

    def send(self, value: bool | None, sender: Sender) -> Json:
        return value

    def store(self, value: bool | None, store: Store) -> Json:
        return value

    def noun(self, value: bool | None) -> str:
        return repr(value)


def clean(text: str) -> str:
    """Text without lone surrogates, which no file can hold."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()


class Texts(Scalars):
    types = (str,)
    makers = {"str": lambda *codes: "".join(map(chr, codes))}

    def send(self, value: str, sender: Sender) -> Json:
        sender.spend(len(text := str.__str__(value)) // 4)
        return text

    def store(self, value: str, store: Store) -> Json:
        if type(value) is not str:
            return super().store(value, store)
        return value if clean(value) == value else {"str": list(map(ord, value))}

    def show(self, value: str, printer: Printer) -> str:
        return repr(value if printer.exactly else value[:BRIEF_CHARACTERS])

    def noun(self, value: str) -> str:
        return "text"


class Numbers(Scalars):
    """Any real number crosses as an int or a float."""

    types = (numbers.Number,)
    tag = "int"
    makers = {
        "int": lambda digits: int(digits, 16),
        **{kind.__name__: kind for kind in (float, complex, Decimal, Fraction)},
    }
    _PARTS: dict[type, Callable[[Any], list[Any]]] = {
        int: lambda value: [hex(value)],
        float: lambda value: [repr(value)],
        complex: lambda value: [value.real, value.imag],
        Decimal: lambda value: [str(value)],
        Fraction: lambda value: [value.numerator, value.denominator],
    }

    def send(self, value: Any, sender: Sender) -> Json:
        if type(value) is int or isinstance(value, numbers.Rational) and value.denominator == 1:
            bits = (whole := int(value.numerator)).bit_length()
            if bits > MAX_INTEGER_BITS:
                raise Unsendable(f"an integer that is too large (over {MAX_INTEGER_BITS:,} bits)")
            sender.spend(bits // 16)
            return whole if bits < 64 else {"int": hex(whole)}
        if isinstance(value, (numbers.Real, Decimal)):
            return float(value)
        if isinstance(value, numbers.Complex) and value.imag == 0:
            return float(value.real)
        return sender.hold(value)

    def receive(self, body: Json, receiver: Receiver) -> int:
        if len(body) > MAX_INTEGER_BITS // 4 + 4:
            raise ValueError("too large")
        return int(body, 16)

    def store(self, value: Any, store: Store) -> Json:
        kind = type(value)
        if kind is int and value.bit_length() <= 53 or kind is float and math.isfinite(value):
            return value
        if kind not in self._PARTS:
            return super().store(value, store)
        return {kind.__name__: store(self._PARTS[kind](value))}

    def show(self, value: Any, printer: Printer) -> str:
        if type(value) is not float:
            return _integer(value, printer.exactly) if isinstance(value, int) else repr(value)
        if printer.exactly:
            return repr(value) if math.isfinite(value) else f"float('{value}')"
        return "0.0" if abs(value) < NOISE else repr(float(f"{value:.6g}"))

    def noun(self, value: Any) -> str:
        return "a single number" if isinstance(value, (int, float)) else ""


def _integer(value: int, exactly: bool) -> str:
    if value.bit_length() <= 50:
        return repr(value)
    for base in (2, 3, 10, 5, 7):
        if base ** (power := round(math.log(abs(value), base))) == value:
            return f"{base}**{power}"
    if value.bit_length() <= (10_000 if exactly else 200):
        return repr(value)
    return hex(value) if exactly else f"an integer of {value.bit_length():,} bits"


class Bytes(Kind):
    """Python counts these as sequences, but no exercise means them as one."""

    types = (bytes, bytearray, UserString)
    makers = {"bytes": bytes.fromhex}

    def store(self, value: Any, store: Store) -> Json:
        return {"bytes": [value.hex()]} if type(value) is bytes else super().store(value, store)


class Functions(Kind):
    types = (Function,)
    makers = {"Function": Function}

    def store(self, value: Function, store: Store) -> Json:
        return {"Function": store([value.source])}

    def show(self, value: Function, printer: Printer) -> str:
        return value.source
