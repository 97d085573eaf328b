"""Pictures as inline SVG."""

from typing import Any

import msgspec
from markupsafe import Markup

from grader.report.svg import plot, tables, tree
from grader.report.svg.shapes import Drawing, escaped
from grader.values import pictures

_SHRINKABLE = 480  # A wider drawing scrolls on a phone, since its text would get too small.


def figure(data: dict[str, Any] | None) -> Markup:
    """A stored picture as a figure, or nothing if it is not one that this version can draw."""
    try:
        picture = msgspec.convert(data, pictures.Picture)
    except (msgspec.ValidationError, RecursionError):
        return Markup()
    drawing = _draw(picture)
    if drawing is None:
        return Markup()
    width, height = round(drawing.width), round(drawing.height)
    fit = ' class="fit"' if width <= _SHRINKABLE else ""
    caption = f"<figcaption>{escaped(picture.caption, 600)}</figcaption>" if picture.caption else ""
    return Markup(
        f'<figure><div class="scroll" tabindex="0"><svg{fit} width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{escaped(drawing.words, 1500)}">'
        f"{''.join(drawing.shapes)}</svg></div>{caption}</figure>"
    )


def _draw(picture: pictures.Picture) -> Drawing | None:
    if isinstance(picture, pictures.Tree):
        return tree.draw(picture)
    if isinstance(picture, pictures.Plot):
        return plot.draw(picture)
    if isinstance(picture, pictures.Sets):
        return tables.draw_sets(picture)
    return tables.draw_grid(picture)
