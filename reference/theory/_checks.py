"""Argument checks that the topic's modules share."""

import math


def whole_number(name: str, value: int, least: int = 0) -> int:
    """The value as a Python int, which unlike a numpy integer cannot overflow."""
    if not least <= value < math.inf or value != int(value):
        raise ValueError(f"{name} must be a whole number of at least {least}, got {value}")
    return int(value)


def check_fraction(name: str, value: float) -> None:
    if not 0 < value <= 1:
        raise ValueError(f"{name} must be above 0 and at most 1, got {value}")
