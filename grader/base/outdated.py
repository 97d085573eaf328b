"""What to tell a student whose code was written for Python 2, or for an older library.

Such code is common, because it is what old tutorials show. It is known by the error that it gives.
"""

import re
from functools import lru_cache
from typing import NamedTuple


class Change(NamedTuple):
    """Something that is gone: how its error reads, and what to say of it."""

    error: str  # A regular expression.
    advice: str
    line: str = ""  # What the failing line must hold too, where the error has other causes.


def _gone(library: str, errors: str, instead: dict[str, str], prefix: str = "") -> list[Change]:
    """A change for each name that is gone. In `errors`, {} stands for the name."""
    return [
        Change(errors.format(name), f"`{prefix}{name}` {library}. Use {new}.")
        for name, new in instead.items()
    ]


_PYTHON_2 = "is from Python 2, and Python 3 does not have it"
_NUMPY, _PANDAS, _SCIPY = (f"has been removed from {name}" for name in ("numpy", "pandas", "scipy"))
_SYNTAX = "^SyntaxError"

_CHANGES = [
    *_gone(
        _PYTHON_2,
        "name '{}' is not defined",
        {
            "xrange": "`range`",
            "raw_input": "`input`",
            "unicode": "`str`",
            "basestring": "`str`",
            "unichr": "`chr`",
            "long": "`int`, which has no size limit",
            "cmp": "`(a > b) - (a < b)`, or sort with a `key`",
        },
    ),
    Change(
        "name 'reduce' is not defined",
        "`reduce` was built into Python 2. Write `from functools import reduce`.",
    ),
    *_gone(
        _PYTHON_2,
        r"'(dict|Counter|collections\.\w+)' object has no attribute '{}'",
        {
            "iteritems": "`.items()`",
            "iterkeys": "`.keys()`",
            "itervalues": "`.values()`",
            "viewitems": "`.items()`",
            "viewkeys": "`.keys()`",
            "viewvalues": "`.values()`",
            "has_key": "`key in d`",
        },
        prefix=".",
    ),
    *_gone(_PYTHON_2, "module 'sys' has no attribute '{}'", {"maxint": "`math.inf`"}, "sys."),
    *_gone(
        _PYTHON_2,
        "No module named '{}'",
        {
            "cPickle": "`pickle`",
            "Queue": "`queue`",
            "StringIO": "`io.StringIO`",
            "cStringIO": "`io.StringIO`",
            "sets": "the built-in `set`",
        },
    ),
    *_gone(
        _PYTHON_2,
        "'itertools' has no attribute '{0}'|cannot import name '{0}'",
        {"izip": "`zip`", "imap": "`map`", "ifilter": "`filter`"},
        prefix="itertools.",
    ),
    Change(
        "'(generator|\\w+iterator)' object has no attribute 'next'",
        "`.next()` is from Python 2. Use `next(iterator)`.",
    ),
    Change(
        "'(dict_keys|dict_values|dict_items|map|filter|zip)' object "
        "(is not subscriptable|has no attribute '(sort|index|count|remove|append|pop)')"
        "|object of type '(map|filter|zip)' has no len"
        "|'range' object (has no attribute '(append|remove|pop)'|does not support item assignment)",
        "In Python 2, `keys`, `values`, `items`, `map`, `filter`, `zip` and `range` gave lists. "
        "In Python 3 they do not, so put `list(...)` around the call.",
    ),
    Change(
        "'cmp' is an invalid keyword argument|unexpected keyword argument 'cmp'",
        "Sorting with `cmp=` is from Python 2. Give a `key=` function.",
    ),
    Change(
        "'float' object cannot be interpreted as an integer|indices must be integers",
        "In Python 3, unlike Python 2, `/` gives a float even for two integers. "
        "For a whole number, use `//`.",
        line=r"[\[(][^#]*(?<!/)/(?!/)",
    ),
    Change(
        "Missing parentheses in call to 'print'",
        "`print x` is Python 2. In Python 3 it is a function: write `print(x)`.",
    ),
    Change(
        _SYNTAX,
        "`except Error, e` is Python 2. Write `except Error as e`.",
        r"except [\w.]+, *[a-z]",
    ),
    Change(_SYNTAX, '`raise Error, "why"` is Python 2. Write `raise Error("why")`.', r"raise \w+,"),
    Change(_SYNTAX, "`<>` is Python 2. Write `!=`.", "<>"),
    Change(
        _SYNTAX,
        "Unpacking a tuple among the parameters is Python 2. Take one argument, and index it.",
        r"lambda *\(",
    ),
    Change(
        "(module 'collections' has no attribute|cannot import name) "
        "'(Mapping|MutableMapping|Iterable|Sequence|Callable)'(?! from '(?!collections'))",
        "Since Python 3.10 that class is only in `collections.abc`.",
    ),
    *_gone(
        "has been removed from Python",
        "module 'time' has no attribute '{}'",
        {"clock": "`time.perf_counter`"},
        prefix="time.",
    ),
    *_gone(
        _NUMPY,
        r"module 'numpy' has no attribute '{0}'|`np\.{0}` was removed|name '{0}' from 'numpy'",
        {
            **{
                name: f"the built-in `{name}`" for name in ("float", "int", "bool", "object", "str")
            },
            **dict.fromkeys(("Inf", "Infinity", "infty", "PINF"), "`np.inf`"),
            **dict.fromkeys(("NaN", "NAN"), "`np.nan`"),
            "NINF": "`-np.inf`",
            "float_": "`np.float64`",
            "product": "`np.prod`",
            "cumproduct": "`np.cumprod`",
            "alltrue": "`np.all`",
            "sometrue": "`np.any`",
            "round_": "`np.round`",
            "in1d": "`np.isin`",
            "trapz": "`np.trapezoid`",
            "asfarray": "`np.asarray(x, dtype=float)`",
            "asscalar": "the array's `.item()`",
            "mat": "`np.asmatrix`, or better an array and `@`",
            "math": "`import math`",
        },
        prefix="np.",
    ),
    *_gone(
        _NUMPY,
        r"'numpy\.ndarray' object has no attribute '{0}'|`{0}` was removed from the ndarray",
        {"ptp": "`np.ptp(array)`", "itemset": "`array[index] = value`"},
        prefix=".",
    ),
    Change(
        "only 0-dimensional arrays can be converted to Python scalars",
        "Older numpy turned an array of one element into a number. Now that needs its `.item()`. "
        "If the array has more elements, it is not the single number that this line expects.",
    ),
    *_gone(
        _PANDAS,
        "'(DataFrame|Series)' object has no attribute '{}'",
        {
            "append": "`pd.concat([first, second])`",
            "iteritems": "`.items()`",
            "ix": "`.loc` for labels or `.iloc` for positions",
            "as_matrix": "`.to_numpy()`",
            "get_values": "`.to_numpy()`",
            "get_value": "`.at[...]`",
            "set_value": "`.at[...] = value`",
            "sort": "`.sort_values()`",
            "applymap": "`.map()`",
            "ravel": "`.to_numpy()`",
        },
        prefix=".",
    ),
    *_gone(_PANDAS, "module 'pandas' has no attribute '{}'", {"np": "`import numpy as np`"}, "pd."),
    *_gone(
        _SCIPY,
        "'scipy.misc' has no attribute '{0}'|name '{0}' from 'scipy.misc'",
        {name: f"`scipy.special.{name}`" for name in ("comb", "factorial", "logsumexp")},
        prefix="scipy.misc.",
    ),
    *_gone(
        _SCIPY,
        "[Mm]odule 'scipy' has no attribute '{0}'|name '{0}' from 'scipy'",
        {name: f"`np.{name}`" for name in ("array", "dot", "exp", "log", "log2", "sqrt", "zeros")},
        prefix="scipy.",
    ),
    Change(
        "invalid index to scalar variable",
        "`scipy.stats.mode` used to give arrays, and now gives numbers. Drop the last `[0]`.",
        line=r"mode\(.*\[0\]",
    ),
    *_gone(
        "has been removed from scikit-learn",
        r"No module named 'sklearn\.{}'",
        dict.fromkeys(("cross_validation", "grid_search"), "`sklearn.model_selection`"),
        prefix="sklearn.",
    ),
]


@lru_cache(maxsize=256)
def what_changed(error: str, line: str = "") -> str:
    """Advice on an error that comes of writing for an older version. For any other, nothing."""
    for change in _CHANGES:
        if re.search(change.error, error) and re.search(change.line, line[:500]):
            return change.advice
    return ""


def with_advice(error: str, line: str) -> str:
    """The error's text, followed by what changed if that is its cause."""
    advice = what_changed(error, line)
    if not advice:
        return error
    first = error.partition("\n")[0]  # numpy goes on for a paragraph.
    return f"{first}{'' if first.endswith(('.', '?')) else '.'} {advice}"
