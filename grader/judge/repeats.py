"""A `call` such as `[f(x, seed + i) for i in range(1000)]`, whose calls can be sent together."""

import ast
import math
import pickle
from functools import cache
from types import CodeType
from typing import Any

import numpy as np


def repeated_calls(call: str, name: str, case: dict[str, Any]) -> list[bytes] | None:
    """The pickled arguments of each call of `name`, or None if the calls must go one by one."""
    if not (arguments := _arguments(call, name)):
        return None
    scope = {"np": np, "math": math, **case}
    try:
        return [pickle.dumps(values) for values in eval(arguments, scope)]
    except Exception:  # A lambda has to go as a proxy, and a fault is reported from there.
        return None


@cache
def _arguments(call: str, name: str) -> CodeType | None:
    match ast.parse(call).body:
        case [ast.Expr(ast.ListComp(ast.Call(ast.Name(called), args, []), loops) as whole)]:
            uses = sum(isinstance(n, ast.Name) and n.id == name for n in ast.walk(whole))
            if called == name and uses == 1:
                each = ast.Expression(ast.GeneratorExp(ast.Tuple(args, ast.Load()), loops))
                return compile(ast.fix_missing_locations(each), "call", "eval")
    return None
