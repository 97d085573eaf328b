"""A flag is a sentence for the TA. Flags that start with the same "Cause: " are grouped."""

import re

from grader.base.text import listed, shorten

_LONGEST_CAUSE = 80
_COST = ". That may have cost "


def cost_flag(cause: str, what: str, ids: list[str]) -> str:
    """A flag on something that may be why these exercises lost marks."""
    named = ids if len(ids) <= 4 else [*ids[:3], f"{len(ids) - 3} more"]
    return f"{cause}: {shorten(what.removesuffix('.'), 220)}{_COST}{listed(named)}."


def exercises_of(flag: str) -> list[str]:
    """The exercises that a `cost_flag` names."""
    _, found, names = flag.rpartition(_COST)
    return re.findall(r"(\w+)(?:,| and |(?<! more)\.$)", names) if found else []


def cause_of(flag: str) -> str:
    """The heading under which a flag is listed. With no cause of its own, it is the whole flag."""
    cause, colon, _ = flag.partition(": ")
    return cause if colon and len(cause) <= _LONGEST_CAUSE else flag


def detail_of(flag: str) -> str:
    """What a flag says after its cause, if anything."""
    return flag.removeprefix(cause_of(flag)).removeprefix(": ")
