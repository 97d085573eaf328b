"""Everything that a course's generators, judges and properties need from the grader."""

from grader import pictures
from grader.draws import Draw
from grader.function import Function
from grader.judge.compare import same
from grader.judge.values import (
    Wrong,
    as_array,
    as_dict,
    as_integer,
    as_label,
    as_list,
    as_number,
    require,
)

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
