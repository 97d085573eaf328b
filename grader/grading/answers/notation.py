"""From the text of an answer to its numbers or its letter."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from grader.grading.answers.arithmetic import TWO_ANSWERS, Unreadable, evaluate, with_comma_as
from grader.grading.answers.latex import without_latex

MOST_CHARACTERS = 500
PLAIN_ONLY = "Working it out is the point here. Give the number itself, such as 0.125 or 1/8."

_SIGNS = str.maketrans("−–—‐‑×·⋅÷⁄∕“”„‘’`", "-----***///\"\"\"'''", "\u200b\u200e\u200f\ufeff")
_SUPERSCRIPT = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_SUBSCRIPT = re.compile("[₀-₉]+")
_HEDGE = re.compile(r"[0-9].*(?:\b(?:or|and|to)\b|±|\+/-).*[0-9]")
_RELATION = re.compile(r"(>=|<=|=>|->|[≥≤⇒→≈≃≅~=]+|(?<![0-9]):|\b(?:is|at least|at most)\b)")
_ROUGHLY = re.compile(r"^(?:about|around|roughly|approx(?:imately|\.)?) *")
_MIXED_NUMBER = re.compile(r"(?<![\w.,/^])([0-9]+) ([0-9]+)/([0-9]+)(?![0-9]|[.,][0-9])")
_PLAIN = re.compile(r"[-+]? ?[0-9., ']+(?:e[-+]?[0-9]+|/[0-9]+|[*x] ?10\^\(?-?[0-9]+\)?)? ?%?")
_BRACKETS = ("[]", "()", "{}", "<>", "⟨⟩", "〈〉")
_UNITS = "bit", "example", "sample", "row"
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?")
_SEPARATORS = r"\s*;\s*", r",? and |\s*,\s+", r",", r"\s+"
_LETTER = r"[(\[]?([a-z])[)\]]?[.:]?"


class Wanted(NamedTuple):
    """What a question asks for."""

    numbers: int = 1
    unit: str = ""
    plain: bool = False  # Working it out is the point, so a formula is no answer.
    is_upper_bound: bool = False  # So "≤ 5" answers it, and "≥ 5" does not.


def read_numbers(text: str, wanted: Wanted, comma: str = ",") -> list[Fraction]:
    """The numbers that a marker would read in an answer. Raises Unreadable.

    `comma` settles 1,899: "." reads it as 1.899, "" as 1899, and "," raises `Ambiguous`.
    """
    text = _formula(_tidied(text))
    parts = [text] if wanted.numbers == 1 else _items(text, wanted.numbers)
    return [_conclusion(with_comma_as(part, comma), wanted) for part in parts]


def read_choice(text: str, choices: Mapping[str, str]) -> str:
    """The letter chosen, which may be given as the choice's words, or with them."""
    text = _unwrapped(_tidied(text))
    words = {letter: _tidied(choice) for letter, choice in choices.items()}
    if named := [letter for letter in words if words[letter] == text]:
        return named[0]
    text = re.sub(r"^(?:option|choice|answer):? ", "", text)
    found = re.fullmatch(rf"{_LETTER}(?:[-,: ]+(.*))?", text)
    if found and found[1] in words and found[2] in (None, words[found[1]]):
        return found[1]
    letters = {word for word in re.findall(r"\w+", text) if word in words}
    if len(letters) > 1 or len(text) > 1 and set(text) <= set(words):
        raise Unreadable(TWO_ANSWERS)
    raise Unreadable(f"Answer with just one of the letters {', '.join(words)}.")


def _tidied(text: str) -> str:
    if len(text) > MOST_CHARACTERS:
        raise Unreadable(f"That is over {MOST_CHARACTERS} characters long. Give only the answer.")
    text = _SUPERSCRIPT.sub(r"^(\g<0>)", text)  # Before NFKC, which would turn 2⁶⁴ into 264.
    text = _SUBSCRIPT.sub(r"_\g<0> ", text)
    text = _VULGAR_FRACTION.sub(r" \g<0>", without_latex(text))
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).casefold()
    return _unquoted(" ".join(text.split())).removesuffix(".").strip()


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if re.fullmatch(r"""(["'])[^"']*\1""", text) else text


def _unwrapped(text: str) -> str:
    """Without the brackets of a list, or a comma after its last item."""
    if text[:1] + text[-1:] in _BRACKETS and _is_balanced(text[1:-1]):
        text = text[1:-1]
    return _unquoted(text.strip().rstrip(",;"))


def _is_balanced(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0:
            return False
    return depth == 0


def _formula(text: str) -> str:
    """The text with Python's spellings, and those of matrices, as `evaluate` takes them."""
    text = re.sub(r"\b(?:math|np|numpy)\.log\(", "ln(", text)
    text = re.sub(r"\b(?:math|np|numpy)\.|\barray(?=\()|(?<=[)\]]) ?(?:\^\(?t\)?|t)$", "", text)
    text = re.sub(r"\b(log|ln(?=\(\d+,2\))|comb|c)\((\d+),(\d+)\)", r"\1(\2, \3)", text)
    text = re.sub(r"\b(\d+) choose (\d+)", r"comb(\1, \2)", text)
    return text.replace("**", "^")


def _split(text: str, mark: str) -> list[str]:
    """The text between those matches of `mark` that no bracket holds."""
    parts, start = [], 0
    for found in re.finditer(mark, text):
        if _is_balanced(text[start : found.start()]):
            parts.append(text[start : found.start()])
            start = found.end()
    return [*parts, text[start:]]


def _items(text: str, count: int) -> list[str]:
    """The first kind of separator that occurs is the only one, so 0,5; 0,25 is two numbers."""
    *names, last = (part.strip() for part in _split(text, _RELATION.pattern))
    if not any(re.search("[,;]| and ", _outside_brackets(name)) for name in names):
        text = last  # The name is the whole list's, as in w = (1, 2), and not a = 1, b = 2.
    before = None
    while text != before:
        before, text = text, _unwrapped(text)
    splits = (_split(text, mark) for mark in _SEPARATORS)
    parts = next((parts for parts in splits if len(parts) > 1), [text])
    if len(parts) > count and not re.search("[,;]", text):  # As in 3 3/11 2 8/11.
        parts = re.findall(r"-?[0-9]+ [0-9]+/[0-9]+|\S+", text)
    if len(parts) != count:
        example = ", ".join(map(str, range(1, count + 1)))
        raise Unreadable(f"Give {count} numbers, in the form [{example}].")
    return parts


def _outside_brackets(text: str) -> str:
    before = None
    while text != before:
        before, text = text, re.sub(r"[(\[{][^()\[\]{}]*[)\]}]", "", text)
    return text


def _conclusion(text: str, wanted: Wanted) -> Fraction:
    """The value that ends a chain such as `E[X] = 23/4 = 5.75`, whose other steps must agree."""
    if _HEDGE.search(text):
        raise Unreadable(TWO_ANSWERS)
    text = _unwrapped(text)
    bounds = set(_RELATION.findall(text))
    if bounds & ({"≥", ">=", "at least"} if wanted.is_upper_bound else {"≤", "<=", "at most"}):
        raise Unreadable("That bound is the wrong way round for this question. Give the number.")
    *steps, last = (_bare(step, wanted.unit) for step in _split(text, _RELATION.pattern))
    value = _number(last)
    if wanted.plain and not _PLAIN.fullmatch(last):
        raise Unreadable(PLAIN_ONLY)
    last_place = Fraction(1, 10 ** len(re.sub(r"^[^.,]*[.,]?|\D.*", "", last)))
    for step in steps:
        try:
            earlier = _number(step)
        except Unreadable:  # A name or a formula, unless it is another answer and then a name.
            if re.search(r"[0-9].*[,;]|^[-+]?[0-9.]+ [^\W\d]\w*$", _outside_brackets(step)):
                raise Unreadable(TWO_ANSWERS) from None
            continue
        if step.isalpha():  # A name such as E, and not the constant.
            continue
        if abs(earlier - value) >= max(last_place, abs(value) / 1000):
            raise Unreadable(TWO_ANSWERS)
    return value


def _bare(text: str, unit: str) -> str:
    """One step without the words around its number."""
    units = "|".join(re.escape(u.casefold().removesuffix("s")) for u in (*_UNITS, unit) if u)
    text = _ROUGHLY.sub("", _unwrapped(text.strip()))
    return re.sub(rf" ?(?:{units})s?$|(?<=[0-9])(?:\.\.+|…)$", "", text).strip()


def _number(text: str) -> Fraction:
    if _SPACED_THOUSANDS.fullmatch(text):
        text = re.sub("[ ']", "", text)
    text = re.sub(r"(?<=[0-9])_(?=[0-9])", "", text)
    text = re.sub(r"(?<=[0-9)]) x |(?<=[0-9]) ?x ?(?=10 ?\^)|(?<=[1-9])x(?=[0-9])", "*", text)
    return evaluate(_MIXED_NUMBER.sub(_mixed_number, text))


def _mixed_number(found: re.Match[str]) -> str:
    whole, numerator, denominator = map(int, found.groups())
    return f"({whole}+{numerator}/{denominator})" if numerator < denominator else found[0]
