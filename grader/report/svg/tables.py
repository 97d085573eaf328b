"""Sets and grids: the student's beside the expected, with each difference marked."""

from grader.report.svg.shapes import Drawing, box, label, text_width
from grader.values.pictures import Grid, Sets

MAX_MEMBERS = 10  # Drawn of each set.
MAX_CELLS = 12  # Along each side of a grid.
_ROW = 28
_MEMBER_LIMIT, _CELL_LIMIT = 56, 16


def draw_sets(sets: Sets) -> Drawing | None:
    names = list(dict.fromkeys([*sets.expected, *sets.got]))
    if not names:
        return None
    sides = [
        (
            _members(sets.got.get(name, []), sets.expected.get(name, []), "✗ extra", "wrong"),
            _members(sets.expected.get(name, []), sets.got.get(name, []), "○ missing", "absent"),
        )
        for name in names
    ]
    texts = [text for pair in sides for side in pair for text, _ in side]
    width = max(140, *(text_width(text, _MEMBER_LIMIT + 12) + 20 for text in texts))
    shapes, words, top = [], [], 0
    for name, pair in zip(names, sides):
        for left, heading, members in zip((2, width + 14), ("Your", "Expected"), pair):
            shapes.append(label(left, top + 12, f"{heading} {name}", "start strong", 19))
            for row, (text, style) in enumerate(members, 1):
                y = top + row * _ROW
                shapes.append(box(left, y, width, _ROW - 4, style))
                shapes.append(label(left + 10, y + 12, text, "start", _MEMBER_LIMIT + 12))
            words.append(f"{heading} {name}: {'; '.join(text for text, _ in members)}.")
        top += (max(map(len, pair)) + 1) * _ROW + 8
    return Drawing(2 * width + 16, top - 8, shapes, " ".join(words))


def _members(own: list[str], other: list[str], mark: str, style: str) -> list[tuple[str, str]]:
    """Text and style for each row, with the members that the other side lacks first."""
    rows = [(f"{mark}: {member}", style) for member in own if member not in other]
    rows += [(member, "leaf") for member in own if member in other]
    if len(rows) > MAX_MEMBERS:
        rows[MAX_MEMBERS:] = [(f"and {len(rows) - MAX_MEMBERS} more", "bare")]
    return rows or [("(empty)", "bare")]


def draw_grid(grid: Grid) -> Drawing | None:
    tables = [[row[:MAX_CELLS] for row in t[:MAX_CELLS]] for t in (grid.got, grid.expected)]
    cells = [cell for table in tables for row in table for cell in row]
    if not cells:
        return None
    width = max(text_width(cell, _CELL_LIMIT) for cell in cells + grid.columns) + 28
    left = max((text_width(name, _CELL_LIMIT) + 10 for name in grid.rows), default=2)
    differing = set(grid.differing)
    shapes, words, top = [], [], 0
    for heading, table, style in zip(("Yours", "Expected"), tables, ("wrong", "right")):
        shapes.append(label(2, top + 10, heading, "start strong"))
        top += 22
        for j, name in enumerate(grid.columns[:MAX_CELLS]):
            shapes.append(label(left + (j + 0.5) * width, top + 6, name, "soft", _CELL_LIMIT))
        top += 18 if grid.columns else 0
        for i, row in enumerate(table):
            if i < len(grid.rows):
                shapes.append(label(left - 6, top + 12, grid.rows[i], "soft end", _CELL_LIMIT))
            for j, cell in enumerate(row):
                differs = (i, j) in differing
                text = f"✗ {cell}" if differs and style == "wrong" else cell
                x = left + j * width
                shapes.append(box(x, top, width - 4, _ROW - 4, style if differs else "leaf", 3))
                shapes.append(label(x + width / 2 - 2, top + 12, text, limit=_CELL_LIMIT + 2))
            top += _ROW
        top += 8
        words.append(f"{heading}: {'; '.join(', '.join(row) for row in table)}.")
    columns = max(len(row) for table in tables for row in table)
    return Drawing(max(left + columns * width, 80), top - 8, shapes, " ".join(words))
