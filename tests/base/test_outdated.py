"""Code for Python 2 or an older library is told what changed, and other errors are left alone."""

import warnings

import pytest

from grader.base.outdated import what_changed
from tests.running import check, write

SETUP = "import collections, itertools, sys, time, numpy as np, pandas as pd, scipy, scipy.stats"


def advice(line):
    """What is said of the error that the line really gives here."""
    names = {}
    exec(SETUP, names)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            exec(line, names)
    except Exception as error:
        return what_changed(f"{type(error).__name__}: {error}", line)
    pytest.skip("This version still runs it.")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("xrange(3)", "`range`"),
        ("reduce(max, [1])", "functools"),
        ("{}.iteritems()", "`.items()`"),
        ("collections.Counter().has_key(1)", "`key in d`"),
        ("collections.defaultdict().itervalues()", "`.values()`"),
        ("{1: 2}.keys()[0]", "`list(...)`"),
        ("len(map(abs, [1]))", "`list(...)`"),
        ("range(3).remove(1)", "`list(...)`"),
        ("iter([1]).next()", "`next(iterator)`"),
        ("sorted([1], cmp=max)", "`key=`"),
        ("range(4 / 2)", "`//`"),
        ("[1][0 / 2]", "`//`"),
        ("sys.maxint", "`math.inf`"),
        ("import cPickle", "`pickle`"),
        ("from itertools import izip", "`zip`"),
        ("from collections import Mapping", "`collections.abc`"),
        ("time.clock()", "perf_counter"),
        ("print 1", "`print(x)`"),
        ("try: 1\nexcept KeyError, e: 2", "`except Error as e`"),
        ("raise ValueError, 'why'", "raise Error("),
        ("1 <> 2", "`!=`"),
        ("lambda (a, b): a", "Take one argument"),
        ("np.float", "built-in `float`"),
        ("np.int", "built-in `int`"),
        ("np.Inf", "`np.inf`"),
        ("np.NaN", "`np.nan`"),
        ("np.product([1])", "`np.prod`"),
        ("np.math.log(1)", "`import math`"),
        ("np.mat([1])", "`np.asmatrix`"),
        ("np.asfarray([1])", "dtype=float"),
        ("np.ones(1).ptp()", "`np.ptp(array)`"),
        ("float(np.ones(1))", "`.item()`"),
        ("pd.DataFrame().append({})", "pd.concat"),
        ("pd.Series().iteritems()", "`.items()`"),
        ("pd.DataFrame().ix[0]", "`.loc`"),
        ("scipy.log2(2)", "`np.log2`"),
        ("from scipy.misc import comb", "scipy.special.comb"),
        ("scipy.stats.mode([1])[0][0]", "last `[0]`"),
    ],
)
def test_what_changed_is_said(line, words):
    assert words in advice(line)


@pytest.mark.parametrize(
    "line",
    ["longest", "np.floats", "np.ones(1).append(1)", "[].iteritems()", "range(2.0 // 1)", "1 +"],
)
def test_another_error_gets_no_such_advice(line):
    assert advice(line) == ""


def test_the_student_is_told_in_a_call_at_the_top_level_and_for_syntax(tmp_path):
    source = """
        import numpy as np
        TINY = np.finfo(np.float).eps

        def entropy(probabilities):
            return -sum(probabilities[i] for i in xrange(len(probabilities)))

        def boolean_entropy(q):
            print "q is", q

        def self_information(probability):
            return -np.log2(probability + TINY)
    """
    result = check(write(tmp_path / "hw.py", source))
    assert result["exercises"]["entropy"]["diagnosis"]["id"] == "outdated_code"
    assert "`print x` is Python 2" in result["exercises"]["boolean_entropy"]["message"]
    assert any("`np.float` has been removed" in note["message"] for note in result["notes"])
