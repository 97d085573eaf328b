"""Which statements of a session go into the submission."""

import sys
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.student.notebook import workspace
from grader.student.notebook.gathering import Gathering


def gather(cells):
    """The session's values, and the text that is gathered for `f`."""
    values = {"__name__": "__main__"}
    for cell in cells:
        exec(cell, values)
    history = SimpleNamespace(input_hist_raw=["", *cells])
    shell = SimpleNamespace(user_global_ns=values, user_ns_hidden={}, history_manager=history)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workspace, "running_shell", lambda: shell)
        caller = SimpleNamespace(f_globals=values, f_code=sys._getframe().f_code)
        gathering = Gathering(workspace.Workspace(caller))
    gathering.add_answer("f", False, [])
    return values, gathering.submission("").sources[0].text


def test_it_leaves_out_what_is_replaced_local_or_only_shown():
    cells = [
        "K = 1",
        "x = 5",
        "K = 2\nprint(K)",
        "def f(x=0): return 0",
        "def f(x=0): return x + K",
    ]
    assert gather(cells)[1] == "\n\nK = 2\n\n\ndef f(x=0): return x + K\n"


START = [
    "import functools\nfrom math import *",
    "a = 1; b = 2",
    "T = {}",
    "def g(): return a",
    "def fill(): T[len(T)] = b",
    "def f(): return a, b, T, g(), floor(pi)",
]
LATER = [
    "a = b + 1",
    "a += 3",
    "b = g()",
    "b = 7",
    "T = {}",
    "T[a] = b",
    "T.update(z=a)",
    "fill()",
    "alias = T\nalias['k'] = a",
    "def g(): return b * 2",
    "g = functools.partial(g)",
    "g = lambda: -a",
    "for i in range(2):\n    b = b + i",
    "if a > 2:\n    a = 0",
    "def reset():\n    global a\n    a = 9\nreset()",
    "class C:\n    k = a\n    def get(self): return self.k + b\ng = C().get",
    "def f(): return [g() for _ in T]",
    "def f(n=a): return n, T",
    "f = functools.partial(f)",
]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(LATER), max_size=7))
def test_the_gathered_function_gives_what_the_live_one_gives(later):
    live, text = gather(START + later)
    rebuilt = {}
    exec(text, rebuilt)
    assert rebuilt["f"]() == live["f"]()
