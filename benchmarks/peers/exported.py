"""The test that every peer runs. It is copied beside the cases exported from our key."""

import json
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any


def failures(id: str, function: Callable[..., Any]) -> list[str]:
    found = []
    for arguments, expected, tolerance in json.loads(
        Path(__file__).with_name(f"{id}.json").read_bytes()
    ):
        try:
            got = function(*arguments)
            if not math.isclose(got, expected, rel_tol=tolerance, abs_tol=tolerance):
                found.append(f"{id} returned {got}; expected {expected}")
        except Exception as error:
            found.append(f"{id} raised {error!r}")
    return found
