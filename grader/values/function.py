"""Functions written as text, so that a case that holds one is still plain data."""

import math
from functools import lru_cache
from typing import Any

import numpy as np


class Function:
    """A function given by its source, such as `lambda x: x > 3`, with `np` and `math` in scope."""

    __name__ = "<lambda>"

    def __init__(self, source: str) -> None:
        self.source = source

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return _evaluate(self.source)(*args, **kwargs)

    def __repr__(self) -> str:
        return self.source

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Function) and other.source == self.source

    def __hash__(self) -> int:
        return hash(self.source)


@lru_cache(maxsize=4096)
def _evaluate(source: str) -> Any:
    return eval(source, {"np": np, "math": math})
