"""Points, curves and lines on a pair of axes. Roles differ in dash and marker as well as colour."""

import math
from typing import NamedTuple

from grader.report.svg.shapes import Drawing, box, label, path, text_width
from grader.values.pictures import Curve, Line, Plot, Points

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 460, 62, 450, 24, 264
_REACH = 8  # Times the data's own radius.
_GROUP_MARKERS = [
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m0-5l5 9h-10z",
    "m-3.5-3.5h7v7h-7z",
    "m0 5l5-9h-10z",
    "m0-5l5 5l-5 5l-5-5z",
]
_ROLE_MARKERS = {
    "got": "m-5-5l10 10m0-10l-10 10",
    "expected": "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0",
}

Point = tuple[float, float]


class _Axis(NamedTuple):
    low: float
    high: float
    start: float  # In pixels, like `end`.
    end: float

    def pixel(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self) -> list[float]:
        rough = (self.high - self.low) / 6
        power = 10.0 ** math.floor(math.log10(rough))
        step = next((power * m for m in (1, 2, 5) if power * m >= rough), power * 10)
        return [
            i * step for i in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        ]


def draw(plot: Plot) -> Drawing | None:
    points = [point for layer in plot.layers if isinstance(layer, Points) for point in layer.points]
    if not points:
        return None
    points += _nearby_feet(plot, points)
    across = _axis([x for x, _ in points], _LEFT, _RIGHT)
    up = _axis([y for _, y in points], _BOTTOM, _TOP)
    shapes = _frame(plot, across, up)
    left, top, groups = 8.0, _BOTTOM + 54, 0
    for layer in plot.layers:
        is_group = layer.role == "data" and type(layer) is Points
        style = f"group{groups % len(_GROUP_MARKERS)}" if is_group else layer.role
        marker = _ROLE_MARKERS.get(layer.role) or _GROUP_MARKERS[groups % len(_GROUP_MARKERS)]
        groups += is_group
        drawn = _layer(layer, style, marker, across, up)
        name = layer.label if drawn else f"{layer.label} (out of view)"
        width = text_width(name, 54) + 50
        if left + width > _WIDTH and left > 8:
            left, top = 8, top + 22
        if type(layer) is Points:
            shapes.append(_markers([(left + 14, top)], marker, style))
        else:
            shapes.append(path([(left, top), (left + 28, top)], style))
        shapes += [*drawn, label(left + 34, top, name, "start", 54)]
        left += width
    words = " ".join(["A plot.", *map(_describe, plot.layers)])
    return Drawing(_WIDTH, top + 12, shapes, words)


def _nearby_feet(plot: Plot, points: list[Point]) -> list[Point]:
    """Each line's nearest point to the data, so that the frame takes in all but far-off lines."""
    x, y = (sum(values) / len(points) for values in zip(*points))
    reach = _REACH * max(1.0, *(math.dist((x, y), point) for point in points))
    feet = []
    for line in plot.layers:
        if isinstance(line, Line) and (norm := math.hypot(line.b, line.c)):
            distance = (line.a + line.b * x + line.c * y) / norm
            if abs(distance) <= reach:
                feet.append((x - distance * (line.b / norm), y - distance * (line.c / norm)))
    return feet


def _axis(values: list[float], start: float, end: float) -> _Axis:
    low, high = min(values), max(values)
    size = max(abs(low), abs(high))
    is_flat = high - low <= max(size * 1e-9, 1e-100)
    margin = max(1.0, size / 10) if is_flat else (high - low) * 0.08
    return _Axis(low - margin, high + margin, start, end)


def _frame(plot: Plot, across: _Axis, up: _Axis) -> list[str]:
    shapes = [box(_LEFT, _TOP, _RIGHT - _LEFT, _BOTTOM - _TOP, "frame", 0)]
    for tick in across.ticks():
        x = across.pixel(tick)
        shapes.append(path([(x, _TOP), (x, _BOTTOM)], "rule"))
        shapes.append(label(x, _BOTTOM + 12, f"{tick:.4g}", "soft"))
    for tick in up.ticks():
        y = up.pixel(tick)
        shapes.append(path([(_LEFT, y), (_RIGHT, y)], "rule"))
        shapes.append(label(_LEFT - 5, y, f"{tick:.4g}", "soft end"))
    shapes.append(label((_LEFT + _RIGHT) / 2, _BOTTOM + 30, plot.x_label, "soft", 50))
    shapes.append(label(_LEFT, 10, plot.y_label, "soft start", 50))
    return shapes


def _layer(layer: Points | Line, style: str, marker: str, across: _Axis, up: _Axis) -> list[str]:
    if isinstance(layer, Line):
        return _line(layer, style, across, up)
    pixels = [(across.pixel(x), up.pixel(y)) for x, y in layer.points]
    if not pixels:
        return []
    if isinstance(layer, Curve) and len(pixels) > 1:
        return [path(pixels, style)]
    return [_markers(pixels, marker, style)]


def _markers(pixels: list[Point], marker: str, style: str) -> str:
    steps = "".join(f"M{x:.1f} {y:.1f}{marker}" for x, y in pixels)
    return f'<path d="{steps}" class="marker {style}"/>'


def _line(line: Line, style: str, across: _Axis, up: _Axis) -> list[str]:
    """The part of the line inside the frame: where its sum changes sign along the frame's sides."""
    scale = max(abs(line.a), abs(line.b), abs(line.c)) or 1
    a, b, c = line.a / scale, line.b / scale, line.c / scale
    corners = [(across.low, up.low), (across.high, up.low), (across.high, up.high)]
    corners += [(across.low, up.high), corners[0]]
    ends = []
    for (x0, y0), (x1, y1) in zip(corners, corners[1:]):
        here, there = a + b * x0 + c * y0, a + b * x1 + c * y1
        if (here < 0) != (there < 0):
            t = here / (here - there)
            ends.append((across.pixel(x0 + t * (x1 - x0)), up.pixel(y0 + t * (y1 - y0))))
    if len(ends) < 2:
        return []
    shapes = [path(ends[:2], style)]
    if line.sided:
        t = 0.4 if line.role == "got" else 0.6  # Apart, in case the two lines coincide.
        x, y = (start + t * (end - start) for start, end in zip(*ends[:2]))
        rise = -c * (up.high - up.low) / (_BOTTOM - _TOP)
        angle = math.atan2(rise, b * (across.high - across.low) / (_RIGHT - _LEFT))
        shapes.append(_arrow(x, y, angle, style))
    return shapes


def _arrow(x: float, y: float, angle: float, style: str) -> str:
    turn = f"translate({x:.1f} {y:.1f}) rotate({math.degrees(angle):.0f})"
    return f'<path d="M0 0h16m-5-4l5 4l-5 4" transform="{turn}" class="marker {style}"/>'


def _describe(layer: Points | Line) -> str:
    if isinstance(layer, Line):
        return f"{layer.label}: the line {layer.a:.3g} {layer.b:+.3g}x {layer.c:+.3g}y = 0."
    pairs = [f"({x:.3g}, {y:.3g})" for x, y in layer.points]
    if len(pairs) > 4:
        return f"{layer.label}: {len(pairs)} points, from {pairs[0]} to {pairs[-1]}."
    return f"{layer.label}: {', '.join(pairs) or 'no points'}."
