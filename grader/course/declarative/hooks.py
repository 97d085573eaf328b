"""What declared generators and properties share: a place in a rubric, and small expressions."""

import ast
import builtins
import math
from collections.abc import Mapping
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

LIBRARIES = {"np": np, "math": math}


class Origin(NamedTuple):
    co_filename: str
    co_firstlineno: int


class Declared:
    """A hook that stands in a YAML file. A fault in it is located as one in a function is."""

    __code__: Origin | None = None


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression.strip(), "expression", "eval")


def evaluate(expression: str, names: Mapping[str, Any]) -> Any:
    return eval(_compiled(expression), {**LIBRARIES, **names})


def names_read(source: str) -> list[str]:
    """The names that the code reads and never binds. Raises SyntaxError."""
    read, bound = [], set()
    for node in ast.walk(ast.parse(source.strip())):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            read.append(node.id)
        elif isinstance(node, ast.alias):
            bound.add(node.asname or node.name.partition(".")[0])
        else:
            bound.update(getattr(node, field, "") for field in ("id", "arg", "name"))
    return [name for name in dict.fromkeys(read) if name not in bound]


def is_provided(name: str) -> bool:
    return name in LIBRARIES or hasattr(builtins, name)
