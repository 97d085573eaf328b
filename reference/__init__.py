"""Canonical implementations of the course's algorithms and formulas, a module per topic.

Every public name is also available here, loaded on first use:

>>> from reference import entropy
>>> entropy([0.5, 0.5])
1.0
"""

from importlib import import_module
from typing import Any

_TOPICS = (
    "information",
    "concepts",
    "trees",
    "pruning",
    "evaluation",
    "linear",
    "networks",
    "bayes",
    "theory",
    "neighbours",
    "ensembles",
)


def __getattr__(name: str) -> Any:
    if name in _TOPICS:
        return import_module(f".{name}", __name__)
    if name == "__all__":
        return [public for topic in _TOPICS for public in __getattr__(topic).__all__]
    if not name.startswith("_"):
        for topic in map(__getattr__, _TOPICS):
            if name in topic.__all__:
                return getattr(topic, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*_TOPICS, *__getattr__("__all__")])
