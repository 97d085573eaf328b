"""Everything that a course's generators, judges and properties need from the grader."""

from grader.values import pictures
from grader.values.comparison import same
from grader.values.draws import Draw
from grader.values.forms import (
    Wrong,
    as_array,
    as_dict,
    as_integer,
    as_label,
    as_list,
    as_number,
    require,
)
from grader.values.function import Function

__all__ = [
    "Draw",
    "Function",
    "Wrong",
    "as_array",
    "as_dict",
    "as_integer",
    "as_label",
    "as_list",
    "as_number",
    "pictures",
    "require",
    "same",
]
