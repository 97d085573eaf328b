"""Cutting out the lines between two markers, as both Otter and nbgrader do."""

from collections.abc import Callable


class Unbalanced(ValueError):
    """A marker lacks its partner. The text says which, and the caller says where."""


def without_regions(
    text: str, begin: str, end: str, stub: Callable[[str], str | None] = lambda line: None
) -> str:
    """The text without each region from a line with `begin` to a line with `end`.

    `stub` is given a region's first line, and says what stands in its place at that indentation.
    """
    kept, inside = [], False
    for line in text.split("\n"):
        if begin in line:
            if inside:
                raise Unbalanced(f'a second "{begin}" comes before "{end}".')
            inside = True
            indent = line[: len(line) - len(line.lstrip())]
            if (replacement := stub(line)) is not None:
                kept += [indent + part for part in replacement.split("\n")]
        elif end in line:
            if not inside:  # What came before it was meant to be cut, and would be handed out.
                raise Unbalanced(f'"{end}" has no "{begin}" before it.')
            inside = False
        elif not inside:
            kept.append(line)
    if inside:
        raise Unbalanced(f'"{begin}" has no "{end}" after it.')
    return "\n".join(kept)
