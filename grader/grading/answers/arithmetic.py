"""Arithmetic on written numbers, with no `eval` and no result too large to hold.

It is exact, except for roots, logarithms and the like, which have the precision of a float.
"""

import math
import re
from fractions import Fraction

_MOST_DIGITS = 1000
_MOST_DEPTH = 20
_TOKEN = re.compile(
    r"\s*((?:[0-9.]+,)*[0-9.]*[0-9]\.?(?:e[-+]?[0-9]+)?|log_?(?:[0-9]+|e\b)|[a-z]+|\S)"
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌈": "⌉", "⌊": "⌋"}
_CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}
_FUNCTION = re.compile(r"log_?(?:[0-9]+|e)?|l[ngd]|sqrt|√|exp|abs|ceil|floor|factorial|comb|c")
_PLACES_OF_A_FLOAT = 12  # Beyond these, a logarithm or a root holds only rounding noise.
_GROUPED = r"[1-9][0-9]{{0,2}}(?:{0}[0-9]{{3}})+(?:{1}[0-9]+)?"
_EITHER = r"([1-9][0-9]{0,2}),([0-9]{3})"

NOT_A_NUMBER = "That is not a number that can be read. Write it like 0.125, 1/8 or log2(6)."
TWO_ANSWERS = "That looks like more than one answer. Give just one."
WHICH_BASE = "The value depends on the base of the logarithm. Write log2, ln or log10."
WHICH_DIVISOR = "It is not clear how much of that is divided by. Add brackets."
TOO_LARGE = f"That number is too large or too small to read: it has over {_MOST_DIGITS} digits."


class Unreadable(Exception):
    """An answer that cannot be read without guessing. Its text is for the student."""


class Ambiguous(Unreadable):
    """A number such as 1,899, whose comma may mark decimals or thousands."""


def with_comma_as(text: str, mark: str) -> str:
    """The text with `mark` for the comma of each number that `Ambiguous` describes."""
    return re.sub(rf"(?<![0-9.,]){_EITHER}(?![0-9]|[.,][0-9])", rf"\g<1>{mark}\g<2>", text)


def evaluate(text: str) -> Fraction:
    """The value of numbers joined by operators, brackets and the usual functions.

    A bare `log` is read where its base makes no difference, as in log(6)/log(2).
    """
    tokens = _TOKEN.findall(text)
    value = _evaluate(tokens, log_base=2)
    other = _evaluate(tokens, log_base=10) if {"log", "lg"} & set(tokens) else value
    if abs(other - value) * 10**9 > max(Fraction(1), abs(value)):
        raise Unreadable(WHICH_BASE)
    return value


def _evaluate(tokens: list[str], log_base: int) -> Fraction:
    parser = _Parser(tokens, log_base)
    try:
        value = parser.sum(0)
    except ZeroDivisionError:
        raise Unreadable("That divides by zero.") from None
    except OverflowError:
        raise Unreadable(TOO_LARGE) from None
    except ValueError:  # Outside a function's domain.
        raise Unreadable(NOT_A_NUMBER) from None
    if parser.tokens:
        several = any(token[-1].isdigit() for token in parser.tokens)
        separated = parser.tokens[-1][0] in "0123456789.,;"
        raise Unreadable(TWO_ANSWERS if several and separated else NOT_A_NUMBER)
    return value


class _Parser:
    """Recursive descent, from the loosest binding (`sum`) to the tightest (`atom`)."""

    def __init__(self, tokens: list[str], log_base: int) -> None:
        self.tokens, self.log_base = tokens[::-1], log_base

    def at_implied_factor(self) -> bool:
        """Whether a product goes on with no sign, as in 2 log2(3). Two numbers never do."""
        token = self.tokens[-1] if self.tokens else ""
        return token in _CLOSERS or token in _CONSTANTS or bool(_FUNCTION.fullmatch(token))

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
        while (operator := self.take("*", "/")) or self.at_implied_factor():
            factor = self.power(depth)
            if operator == "/" and self.at_implied_factor():  # As in 1/2 ln(3).
                raise Unreadable(WHICH_DIVISOR)
            value = _bounded(value / factor if operator == "/" else value * factor)
        return value

    def power(self, depth: int) -> Fraction:
        if depth > _MOST_DEPTH:
            raise Unreadable(NOT_A_NUMBER)
        sign = -1 if self.take("+", "-") == "-" else 1
        value = self.atom(depth)
        return sign * (_raised(value, self.power(depth + 1)) if self.take("^") else value)

    def atom(self, depth: int) -> Fraction:
        token = self.tokens.pop() if self.tokens else ""
        if token in _CLOSERS:
            value = self.sum(depth + 1)
            self.close(token)
            if token in "⌈⌊":
                value = self.apply("ceil" if token == "⌈" else "floor", value)
        elif token in _CONSTANTS:
            value = Fraction(_CONSTANTS[token])
        elif _FUNCTION.fullmatch(token):
            value = self.apply(token, *self.arguments(depth + 1))
        else:
            value = _number(token)
        if self.take("!"):
            value = self.apply("factorial", value)
        return value / 100 if self.take("%") else value

    def close(self, opener: str) -> None:
        if not self.take(_CLOSERS[opener]):
            raise Unreadable(TWO_ANSWERS if "," in self.tokens else NOT_A_NUMBER)

    def arguments(self, depth: int) -> list[Fraction]:
        """Those in brackets, or the one that follows, as in ln 2 or √3."""
        if not self.take("("):
            return [self.power(depth)]
        values = [self.sum(depth)]
        if self.take(","):
            values.append(self.sum(depth))
        self.close("(")
        return values

    def apply(self, function: str, *arguments: Fraction) -> Fraction:
        match function.replace("_", ""), arguments:
            case "log" | "ln", [x, base]:
                return _log(x, base)
            case "log" | "lg", [x]:
                return _log(x, Fraction(self.log_base))
            case "ln" | "loge", [x]:
                return _log(x, Fraction(math.e))
            case "ld", [x]:
                return _log(x, Fraction(2))
            case name, [x] if name.startswith("log"):
                return _log(x, Fraction(name.removeprefix("log")))
            case "sqrt" | "√", [x]:
                return _raised(x, Fraction(1, 2))
            case "exp", [x]:
                return Fraction(math.exp(x))
            case "abs", [x]:
                return abs(x)
            case "ceil", [x]:
                return Fraction(math.ceil(round(x, _PLACES_OF_A_FLOAT)))
            case "floor", [x]:
                return Fraction(math.floor(round(x, _PLACES_OF_A_FLOAT)))
            case "factorial", [n]:
                return _bounded(Fraction(math.factorial(_count(n))))
            case "comb" | "c", [n, k]:
                return _bounded(Fraction(math.comb(_count(n), _count(k))))
        raise Unreadable(NOT_A_NUMBER)


def _log(x: Fraction, base: Fraction) -> Fraction:
    def log2(value: Fraction) -> float:  # In two parts, since it may be too large for a float.
        return math.log2(value.numerator) - math.log2(value.denominator)

    return Fraction(log2(x) / log2(base))


def _count(value: Fraction) -> int:
    if value.denominator != 1:
        raise Unreadable(NOT_A_NUMBER)
    if value > 4 * _MOST_DIGITS:
        raise Unreadable(TOO_LARGE)
    return value.numerator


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
    if base == Fraction(math.e):  # As a fraction it has many digits, and its powers too many.
        return Fraction(math.exp(exponent))
    if abs(exponent) > 4 * _MOST_DIGITS or _digits(base) * abs(exponent) > _MOST_DIGITS:
        raise Unreadable(TOO_LARGE)
    if exponent.denominator == 1:
        return base**exponent.numerator
    if base < 0:
        raise Unreadable(NOT_A_NUMBER)
    return Fraction(float(base) ** float(exponent))
