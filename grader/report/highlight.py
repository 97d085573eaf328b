"""The student's code as highlighted, numbered lines that a place can link to."""

import html
import re

from markupsafe import Markup

from grader.base.text import harmless, shorten
from grader.report import advice
from grader.report.similarity.tokens import BUILTINS, KEYWORDS, NUMBER, STRING
from grader.results import Place, Result, Source

MAX_LINES = 4000  # Over all of a student's files.
MAX_CHARACTERS = 300_000
MAX_WIDTH = 500

# One pattern instead of a general lexer, which would cost more than the rest of the report.
_TOKEN = re.compile(
    rf"(?P<c>#.*)|(?P<s>{STRING})|(?P<n>{NUMBER})|(?P<f>(?<=\bdef )\w+|(?<=\bclass )\w+)|\.?\w+"
)
_WORDS = {name: f'<span class="b">{name}</span>' for name in BUILTINS} | {
    name: f'<span class="k">{name}</span>' for name in KEYWORDS
}


def highlight(code: str) -> list[str]:
    """HTML for each line. Quotes are left as they are, so it is not for use in an attribute."""
    escaped = html.escape(harmless(code), quote=False)
    return _TOKEN.sub(_span, escaped).split("\n")


def _span(token: re.Match[str]) -> str:
    word, kind = token[0], token.lastgroup
    if kind is None:
        return _WORDS.get(word, word)
    start = f'<span class="{kind}">'
    return start + word.replace("\n", f"</span>\n{start}") + "</span>"


class Listing:
    """As much of one file as there is room for."""

    def __init__(self, source: Source, number: int, max_lines: int, max_characters: int) -> None:
        whole = source.text.rstrip("\n")
        lines = whole.split("\n", max_lines)[:max_lines]
        self.code = "\n".join(shorten(line, MAX_WIDTH) for line in lines)[:max_characters]
        self.length = self.code.count("\n") + 1 if self.code else 0
        self.left_out = whole.count("\n") + 1 - self.length if whole else 0
        self.source = source
        self.prefix = f"f{number}-"
        self.marked: set[int] = set()

    def html(self) -> Markup:
        """The numbered lines. Numbers start again in each cell, as in a place's label."""
        cells = {start: number for number, start in enumerate(self.source.cells, 1)}
        rows, shown = [], 0
        for number, line in enumerate(highlight(self.code)[: self.length], 1):
            shown += 1
            if number in cells:
                rows.append(f'<div class="cell">Cell {cells[number]}</div>')
                shown = 1
            marked = ' class="marked"' if number in self.marked else ""
            rows.append(f'<div id="{self.prefix}{number}" data-n="{shown}"{marked}>{line}</div>')
        return Markup("".join(rows))


class Listings:
    """All of a result's files, with the lines of slips and of exceptions marked."""

    def __init__(self, result: Result) -> None:
        self.files: dict[str, Listing] = {}
        lines, characters = MAX_LINES, MAX_CHARACTERS
        for number, source in enumerate(result.sources, 1):
            listing = self.files[source.name] = Listing(source, number, lines, characters)
            lines -= listing.length
            characters -= len(listing.code)
        for exercise in result.exercises:
            failure = advice.shown_failure(exercise)
            places = failure.traceback[-1:] if failure else []
            if exercise.repair:
                places = [slip.place for slip in exercise.repair.slips]
            for place in places:
                if place.file in self.files:
                    self.files[place.file].marked.add(place.line)

    def anchor(self, place: Place) -> str:
        """The id of the place's line, or nothing if the page does not show it."""
        listing = self.files.get(place.file)
        if listing and 0 < place.line <= listing.length:
            return f"{listing.prefix}{place.line}"
        return ""
