"""SVG elements. Their looks come from the page's style sheet, so that they follow its theme."""

import html
from typing import NamedTuple

from grader.base.text import harmless, shorten

CHARACTER = 7.3  # The width of one, in the drawings' monospaced font.


class Drawing(NamedTuple):
    width: float
    height: float
    shapes: list[str]
    words: str  # The text alternative.


def escaped(text: str, limit: int) -> str:
    return html.escape(shorten(harmless(text), limit))


def text_width(text: str, limit: int) -> float:
    return CHARACTER * min(len(harmless(text)), limit)


def label(x: float, y: float, text: str, style: str = "", limit: int = 60) -> str:
    """Text centred on the point, unless its style is "start" or "end"."""
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" class="{style}">{escaped(text, limit)}</text>'


def box(x: float, y: float, width: float, height: float, style: str, radius: int = 5) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" '
        f'rx="{radius}" class="{style}"/>'
    )


def path(points: list[tuple[float, float]], style: str) -> str:
    steps = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return f'<path d="M{steps}" class="stroke {style}"/>'
