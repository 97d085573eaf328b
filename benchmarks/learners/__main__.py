"""Prints each learner's CPU time as a multiple of scikit-learn's, on each bundled data set.

Exits with 1 if a result disagrees with scikit-learn's, or takes more than 30 times as long.
"""

import argparse
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

from sklearn.exceptions import ConvergenceWarning
from threadpoolctl import threadpool_limits

from benchmarks.learners.contests import CONTESTS
from benchmarks.learners.data import EVERY_SET, load

MOST_TIMES = 30
_MOST_RUNS, _ENOUGH_SECONDS = 7, 0.5


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="Only the learners whose names hold this.")
    only = parser.parse_args().only
    warnings.simplefilter("ignore", ConvergenceWarning)
    headings = ["Learner", "scikit-learn", "What agrees", *EVERY_SET]
    print(_line(headings), _line(["---"] * len(headings)), sep="\n")
    missed = False
    for contest in CONTESTS:
        if only not in contest.ours:
            continue
        cells = dict.fromkeys(EVERY_SET, "")
        for name in contest.sets:
            ours, theirs, agree = contest.prepare(load(name))
            (our_result, our_time), (their_result, their_time) = _timed(ours), _timed(theirs)
            cells[name] = f"{our_time / their_time:.2g}"
            if not agree(our_result, their_result):
                cells[name], missed = "**disagrees**", True
            elif our_time > MOST_TIMES * their_time:
                cells[name], missed = f"**{our_time / their_time:.0f}**", True
        print(_line([contest.ours, contest.theirs, contest.agreement, *cells.values()]), flush=True)
    return int(missed)


def _timed(call: Callable[[], Any]) -> tuple[Any, float]:
    """The call's result, and the least CPU time that it took in a few runs."""
    times: list[float] = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        start = time.process_time()
        result = call()
        times.append(time.process_time() - start)
    return result, min(times)


def _line(cells: list[str]) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    with threadpool_limits(1):
        sys.exit(main())
