"""The lines behind a match, for a person to compare."""

import numpy as np

from grader.report.similarity.fingerprints import runs, within_limit
from grader.results import Source
from grader.results.matches import Excerpt

MAX_LINES = 150  # On each side of a match.
MAX_WIDTH = 200
_CONTEXT = 2


def excerpts(sources: list[Source], shared: np.ndarray) -> list[Excerpt]:
    """The lines that hold any of the shared hashes, with a little around them."""
    found: list[Excerpt] = []
    room = MAX_LINES
    for source in within_limit(sources):
        hashes, lines = runs(source.text)
        matched = set(lines[np.isin(hashes, shared)].ravel().tolist())
        text = source.text.split("\n")
        for first, last in _stretches(sorted(matched)):
            numbers = range(max(1, first - _CONTEXT), last + 1)[:room]
            if numbers:
                room -= len(numbers)
                shown = [text[number - 1][:MAX_WIDTH] for number in numbers]
                marks = [number in matched for number in numbers]
                found.append(Excerpt(source.place(numbers[0]).label, numbers[0], shown, marks))
    return found


def _stretches(numbers: list[int]) -> list[list[int]]:
    """The first and last of each run of line numbers whose contexts would touch."""
    stretches: list[list[int]] = []
    for number in numbers:
        if stretches and number - stretches[-1][1] <= 2 * _CONTEXT + 1:
            stretches[-1][1] = number
        else:
            stretches.append([number, number])
    return stretches
