"""The real matplotlib with no screen, and the figures that a submission has drawn with it."""

import contextlib
import os
import sys
from typing import Any

_MOST_KEPT = 50

line = 0  # Of the top-level statement that ran last.
show_closes = False  # As it does in a notebook's cells.
_put_away: list[tuple[int, Any]] = []


def prepare() -> None:
    """Loads pyplot on Agg, if it is installed, and keeps it there."""
    os.environ["MPLBACKEND"] = "Agg"
    with contextlib.suppress(ImportError):
        import matplotlib

        matplotlib.use("Agg")
        from matplotlib import pyplot

        def show(*args: Any, **kwargs: Any) -> None:
            if show_closes:
                put_away()

        def stay(*args: Any, **kwargs: Any) -> None:
            return None

        pyplot.get_backend()
        pyplot.switch_backend("Agg")
        vars(matplotlib)["use"] = stay
        vars(pyplot).update(show=show, pause=stay, switch_backend=stay, waitforbuttonpress=stay)


def put_away() -> None:
    """Closes the open figures, and keeps them for `drawn`."""
    if figures := _open():
        _put_away.extend(figures)
        del _put_away[:-_MOST_KEPT]
        sys.modules["matplotlib.pyplot"].close("all")


def drawn() -> list[tuple[int, Any]]:
    """The last figures that were drawn, each with the line after which it was shown."""
    return _put_away + _open()


def _open() -> list[tuple[int, Any]]:
    helpers = sys.modules.get("matplotlib._pylab_helpers")
    managers = helpers.Gcf.get_all_fig_managers() if helpers else []
    return [(line, manager.canvas.figure) for manager in managers]
