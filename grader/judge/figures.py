"""The picture of what a solution drew, for its report."""

import base64
import struct

from grader.judge.attempts import Attempt
from grader.judge.scripts import picture
from grader.sandbox.solution import Solution
from grader.values.kinds.plots import Plot

_PNG_START = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"
_MOST_PIXELS = 1000  # Along either side.


def figure_of(public: Attempt, solution: Solution) -> str:
    """A PNG, in base 64, of the plot for the first failing case, or else for the first case."""
    trials = [t for t in public.all_trials if t.check.plot and not t.outcome.failure]
    if not trials:
        return ""
    trial = next((trial for trial in trials if not trial.passed), trials[0])
    solution.begin()
    plot = picture(public.key, trial.check, trial.case, solution).value
    return _vetted(plot.picture) if isinstance(plot, Plot) else ""


def _vetted(text: str) -> str:
    """The sandbox may have sent anything. Only a small PNG is kept."""
    try:
        data = base64.b64decode(text, validate=True)
        size = struct.unpack_from(">II", data, len(_PNG_START))
    except (ValueError, struct.error):
        return ""
    return text if data.startswith(_PNG_START) and max(size) <= _MOST_PIXELS else ""
