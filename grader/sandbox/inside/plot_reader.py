"""Reading a plot out of the real matplotlib figures that some code draws.

Every sandbox has this module, so it imports matplotlib only where it needs it.
"""

import base64
import contextlib
import io
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from grader.values.kinds.plots import Mark, Panel, Plot

_PICTURE_PIXELS = 640  # Along the longer side.
_NO_LINE = ("None", "none", "", " ")


def read_plot(draw: Callable[[], Any], with_picture: bool) -> Plot:
    """The plot in the figure that `draw` returns, or else in all of those that it makes."""
    from unittest.mock import patch

    from matplotlib import pyplot
    from matplotlib.figure import Figure

    plot, made = Plot([]), []
    create, clear = Figure.__init__, Figure.clear

    def read(figure: Any) -> None:
        if panels := _panels(figure):
            plot.panels += panels
            plot.picture = _picture(figure) if with_picture else ""

    def noting(figure: Any, *args: Any, **kwargs: Any) -> None:
        create(figure, *args, **kwargs)
        made.append(figure)

    def reading_first(figure: Any, *args: Any, **kwargs: Any) -> None:
        if figure in made:  # A script often ends with `plt.clf()`.
            read(figure)
        clear(figure, *args, **kwargs)

    pyplot.close("all")
    try:
        with patch.multiple(Figure, __init__=noting, clear=reading_first):
            returned = _figure_of(draw())
        for figure in [returned] if returned and returned not in made else made:
            read(figure)
    finally:
        pyplot.close("all")
    return plot


def _figure_of(value: Any) -> Any:
    """The figure that a value is, or is a part of, as an Axes or `(fig, axes)` is."""
    from matplotlib.figure import Figure

    while isinstance(value, (list, tuple, np.ndarray)) and getattr(value, "shape", True):
        value = value[0] if len(value) else None
    figure = value if isinstance(value, Figure) else getattr(value, "figure", None)
    return figure if isinstance(figure, Figure) else None


def _picture(figure: Any) -> str:
    """A small PNG in base 64, or nothing if the figure cannot be drawn."""
    with contextlib.suppress(Exception):
        buffer = io.BytesIO()
        figure.savefig(buffer, format="png", dpi=_PICTURE_PIXELS / max(figure.get_size_inches()))
        return base64.b64encode(buffer.getvalue()).decode()
    return ""


def _panels(figure: Any) -> list[Panel]:
    """One for each Axes with something on it. A colour bar is none."""
    panels = []
    for axes in figure.axes:
        if not hasattr(axes, "_colorbar") and (marks := list(_marks(axes))):
            legends = [legend for legend in (axes.get_legend(), *figure.legends) if legend]
            titles = [axes.get_title(side) for side in ("center", "left", "right")]
            panel = Panel(
                marks=marks,
                title="".join(titles) or _text(figure._suptitle),
                xlabel=_axis_label(axes, "x") or _text(figure._supxlabel),
                ylabel=_axis_label(axes, "y") or _text(figure._supylabel),
                legend=[text.get_text() for legend in legends for text in legend.get_texts()],
                scales=[axes.get_xscale(), axes.get_yscale()],
            )
            _name_marks(panel)
            panels.append(panel)
    return panels


def _text(text: Any) -> str:
    return str(text.get_text()) if text else ""


def _axis_label(axes: Any, name: str) -> str:
    """Panels that share an axis need label it only once."""
    sharers = [axes, *getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes)]
    return next(filter(None, (getattr(other, f"get_{name}label")() for other in sharers)), "")


def _name_marks(panel: Panel) -> None:
    """`legend(["a", "b"])` names the marks in order, and leaves their own labels unset."""
    marks, names = panel.marks, panel.legend or []
    if len(marks) == len(names) and not any(mark.label for mark in marks):
        for mark, name in zip(marks, names):
            mark.label = name


def _marks(axes: Any) -> Iterator[Mark]:
    from matplotlib import collections, container, patches

    for line in axes.lines:
        if line.get_visible() and len(points := np.asarray(line.get_xydata(), float)):
            kind = "scatter" if line.get_linestyle() in _NO_LINE else "line"
            if line.get_transform() != axes.transData:  # From axhline, axvline or axline.
                kind = "rule"
            yield _mark(kind, line, _placed(axes, points))
    for group in axes.containers:
        if isinstance(group, container.BarContainer) and len(group):
            yield _mark("bar", group, _bars(axes, group))
    if wedges := [patch for patch in axes.patches if isinstance(patch, patches.Wedge)]:
        shares = [[wedge.get_label(), (wedge.theta2 - wedge.theta1) / 360] for wedge in wedges]
        yield Mark("pie", "", shares)
    for image in axes.images:
        yield _mark("image", image, _filled(image.get_array()))
    for item in axes.collections:
        if isinstance(item, collections.QuadMesh):
            shape = np.subtract(np.shape(item.get_coordinates())[:2], 1)
            values = _filled(item.get_array())
            yield _mark("image", item, values.reshape(shape) if values.ndim == 1 else values)
        elif hasattr(item, "levels"):
            yield _mark("contour", item, [])
        elif isinstance(item, collections.PathCollection) and np.size(item.get_offsets()):
            yield _mark("scatter", item, _placed(axes, _filled(item.get_offsets())))
        elif isinstance(item, collections.PolyCollection) and _has_area(item):
            yield _mark("area", item, [])


def _has_area(item: Any) -> bool:
    """seaborn adds an empty band to each line."""
    return any(len(path.vertices) > 2 for path in item.get_paths())


def _mark(kind: str, artist: Any, data: Any) -> Mark:
    label = str(artist.get_label() or "")
    return Mark(kind, "" if label.startswith("_") else label, data)


def _filled(array: Any) -> np.ndarray:
    return np.asarray(np.ma.filled(np.ma.asarray(array).astype(float), np.nan))


def _bars(axes: Any, group: Any) -> list[list[Any]]:
    """Each bar's place and length, whichever way it points."""
    if group.orientation == "horizontal":
        axis, bars = axes.yaxis, [(b.get_y() + b.get_height() / 2, b.get_width()) for b in group]
    else:
        axis, bars = axes.xaxis, [(b.get_x() + b.get_width() / 2, b.get_height()) for b in group]
    places = _categories(axis, [float(place) for place, _ in bars])
    return [[place, float(length)] for place, (_, length) in zip(places, bars)]


def _placed(axes: Any, points: np.ndarray) -> Any:
    """The points that show, with each x as its category's name if the axis has categories."""
    from matplotlib.category import StrCategoryFormatter

    points = points[np.isfinite(points).all(axis=1)]
    if not isinstance(axes.xaxis.get_major_formatter(), StrCategoryFormatter):
        return points
    places = _categories(axes.xaxis, points[:, 0].tolist())
    return [[place, y] for place, y in zip(places, points[:, 1].tolist())]


def _categories(axis: Any, places: list[float]) -> list[Any]:
    """Each place as the label of its tick, on an axis whose ticks were named. Else as it is."""
    from matplotlib import ticker
    from matplotlib.category import StrCategoryFormatter

    formatter = axis.get_major_formatter()
    is_named = isinstance(axis.get_major_locator(), ticker.FixedLocator) and isinstance(
        formatter, (ticker.FixedFormatter, ticker.FuncFormatter)
    )
    ticks = np.asarray(axis.get_majorticklocs(), float)
    if not (is_named or isinstance(formatter, StrCategoryFormatter)) or not len(ticks):
        return places
    names = [_number_or_text(name) for name in formatter.format_ticks(ticks)]
    nearest = [int(np.abs(ticks - place).argmin()) for place in places]
    return [names[i] if abs(ticks[i] - p) <= 0.5 else p for i, p in zip(nearest, places)]


def _number_or_text(label: str) -> float | str:
    with contextlib.suppress(ValueError):
        if np.isfinite(number := float(label)):
            return number
    return str(label)
