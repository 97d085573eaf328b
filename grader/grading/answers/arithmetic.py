"""Exact arithmetic on written numbers, with no `eval` and no result too large to hold."""

import math
import re
from fractions import Fraction

_MOST_DIGITS = 1000
_MOST_DEPTH = 20
_TOKEN = re.compile(r"\s*([0-9.,]*[0-9]\.?(?:e[-+]?[0-9]+)?|[-+*/^()%]|\S)")
_GROUPED = r"[1-9][0-9]{{0,2}}(?:{0}[0-9]{{3}})+(?:{1}[0-9]+)?"
_EITHER = r"([1-9][0-9]{0,2}),([0-9]{3})"

NOT_A_NUMBER = "That is not a number that can be read. Write it like 0.125, 1/8 or 2^-3."
TWO_ANSWERS = "That looks like more than one answer. Give just one."
TOO_LARGE = f"That number is too large or too small to read: it has over {_MOST_DIGITS} digits."


class Unreadable(Exception):
    """An answer that cannot be read without guessing. Its text is for the student."""


class Ambiguous(Unreadable):
    """A number such as 1,899, whose comma may mark decimals or thousands."""


def with_comma_as(text: str, mark: str) -> str:
    """The text with `mark` for the comma of each number that `Ambiguous` describes."""
    return re.sub(rf"(?<![0-9.,]){_EITHER}(?![0-9]|[.,][0-9])", rf"\g<1>{mark}\g<2>", text)


def evaluate(text: str) -> Fraction:
    """The value of numbers joined by + - * / ^ % and brackets."""
    parser = _Parser(_TOKEN.findall(text))
    try:
        value = parser.sum(0)
    except ZeroDivisionError:
        raise Unreadable("That divides by zero.") from None
    if parser.tokens:
        several = any(token[-1].isdigit() for token in parser.tokens)
        separated = parser.tokens[-1][0] in "0123456789.,;"
        raise Unreadable(TWO_ANSWERS if several and separated else NOT_A_NUMBER)
    return value


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens[::-1]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else ""

    def sum(self, depth: int) -> Fraction:
        value = self.product(depth)
        while sign := self.take("+", "-"):
            term = self.product(depth)
            value = _bounded(value + term if sign == "+" else value - term)
        return value

    def product(self, depth: int) -> Fraction:
        value = self.power(depth)
        while operator := self.take("*", "/"):
            factor = self.power(depth)
            value = _bounded(value * factor if operator == "*" else value / factor)
        return value

    def power(self, depth: int) -> Fraction:
        if depth > _MOST_DEPTH:
            raise Unreadable(NOT_A_NUMBER)
        sign = -1 if self.take("+", "-") == "-" else 1
        value = self.atom(depth)
        return sign * (_raised(value, self.power(depth + 1)) if self.take("^") else value)

    def atom(self, depth: int) -> Fraction:
        if self.take("("):
            value = self.sum(depth + 1)
            if not self.take(")"):
                raise Unreadable(TWO_ANSWERS if "," in self.tokens else NOT_A_NUMBER)
        else:
            value = _number(self.tokens.pop() if self.tokens else "")
        return value / 100 if self.take("%") else value


def _number(token: str) -> Fraction:
    digits, _, exponent = token.partition("e")
    digits = _with_decimal_point(digits)
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", digits):
        raise Unreadable(TWO_ANSWERS if re.search(r"[0-9],[0-9]", token) else NOT_A_NUMBER)
    return _bounded(Fraction(digits) * _raised(Fraction(10), Fraction(exponent or 0)))


def _with_decimal_point(digits: str) -> str:
    """A comma is a decimal mark or a thousands mark, and is read only where it cannot be both."""
    if re.fullmatch(_EITHER, digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise Ambiguous(f"{digits} could mean {whole} or {decimal}. Write the one that you mean.")
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(_GROUPED.format(",", r"\."), digits):
        return digits.replace(",", "")
    if re.fullmatch(_GROUPED.format(r"\.", ","), digits):
        return digits.replace(".", "").replace(",", ".")
    return digits


def _digits(value: Fraction) -> float:
    return math.log10(max(abs(value.numerator), value.denominator))


def _bounded(value: Fraction) -> Fraction:
    if _digits(value) > _MOST_DIGITS:
        raise Unreadable(TOO_LARGE)
    return value


def _raised(base: Fraction, exponent: Fraction) -> Fraction:
    if abs(exponent) > 4 * _MOST_DIGITS or _digits(base) * abs(exponent) > _MOST_DIGITS:
        raise Unreadable(TOO_LARGE)
    if exponent.denominator == 1:
        return base**exponent.numerator
    if base < 0:
        raise Unreadable(NOT_A_NUMBER)
    try:
        return Fraction(float(base) ** float(exponent))
    except OverflowError:
        raise Unreadable(TOO_LARGE) from None
