"""From the text of an answer to its numbers or its letter."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction

from grader.grading.answers.arithmetic import TWO_ANSWERS, Unreadable, evaluate, with_comma_as

MOST_CHARACTERS = 500

_SIGNS = str.maketrans("−–—‐‑×·⋅÷⁄∕“”„‘’`", "-----***///\"\"\"'''", "\u200b\u200e\u200f\ufeff")
_SUPERSCRIPT = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_LEAD = re.compile(r"^(?:[^\W\d][\w() |]{0,30}[=≈:]|[=≈~]|about|approx(?:imately|\.)?) *")
_UNITS = "bit", "example", "sample", "row"
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?")
_SEPARATORS = r"\s*;\s*", r",? and |\s*,\s+", r",", r"\s+"
_LETTER = r"[(\[]?([a-z])[)\]]?[.:]?"


def read_numbers(text: str, count: int = 1, unit: str = "", comma: str = ",") -> list[Fraction]:
    """`comma` settles 1,899: "." reads it as 1.899, "" as 1899, and "," raises `Ambiguous`."""
    text = _unwrapped(_LEAD.sub("", _tidied(text)))
    parts = [text] if count == 1 else _split(text, count)
    return [_number(with_comma_as(part, comma), unit) for part in parts]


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
    text = _VULGAR_FRACTION.sub(r"(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).casefold()
    return _unquoted(" ".join(text.split())).removesuffix(".").strip()


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if re.fullmatch(r"""(["'])[^"']*\1""", text) else text


def _unwrapped(text: str) -> str:
    """Without the brackets of a list, or a comma after its last item."""
    if text[:1] + text[-1:] in ("[]", "()", "{}") and _is_balanced(text[1:-1]):
        text = text[1:-1]
    return _unquoted(text.strip().rstrip(",;"))


def _is_balanced(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0:
            return False
    return depth == 0


def _split(text: str, count: int) -> list[str]:
    """The first kind of separator that occurs is the only one, so 0,5; 0,25 is two numbers."""
    parts = next((re.split(mark, text) for mark in _SEPARATORS if re.search(mark, text)), [text])
    if len(parts) != count:
        example = ", ".join(map(str, range(1, count + 1)))
        raise Unreadable(f"Give {count} numbers, in the form [{example}].")
    return parts


def _number(text: str, unit: str) -> Fraction:
    text = _LEAD.sub("", _unquoted(text))
    units = "|".join(re.escape(u.casefold().removesuffix("s")) for u in (*_UNITS, unit) if u)
    text = re.sub(rf" ?(?:{units})s?$", "", text)
    if re.search(r"[0-9].*(?:\b(?:or|and|to)\b|[=≈±|]|\+/?-).*[0-9]", text):
        raise Unreadable(TWO_ANSWERS)
    if _SPACED_THOUSANDS.fullmatch(text):
        text = re.sub("[ ']", "", text)
    text = re.sub(r"(?<=[0-9])_(?=[0-9])", "", text).replace("**", "^")
    return evaluate(re.sub(r"x ?(?=10 ?\^)", "*", text))
