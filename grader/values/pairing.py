"""Pairing each expected item with one of the student's, where order is free."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import Any


def unpaired(
    items: Sequence[Any], wanted: Sequence[Any], fits: Callable[[Any, Any], bool]
) -> tuple[int | None, int | None]:
    """The first of `wanted` that cannot be paired, or else the first of `items` left over.

    Within a tolerance one item may fit several, so an earlier pair is undone where that helps:
    this is a maximum matching, by augmenting paths.
    """
    partners: dict[int, int] = {}  # From an item's index to that of the wanted value.
    free = dict.fromkeys(range(len(items)))

    def pair(start: int) -> bool:
        reached_by: dict[int, tuple[int, int] | None] = {start: None}
        queue = deque([start])
        while queue:
            seeker = queue.popleft()
            found = next((i for i in free if fits(items[i], wanted[seeker])), None)
            if found is not None:
                del free[found]
                step: tuple[int, int] | None = found, seeker
                while step:
                    partners[step[0]] = step[1]
                    step = reached_by[step[1]]
                return True
            for index, holder in partners.items():
                if holder not in reached_by and fits(items[index], wanted[seeker]):
                    reached_by[holder] = index, seeker
                    queue.append(holder)
        return False

    missing = next((index for index in range(len(wanted)) if not pair(index)), None)
    return missing, next(iter(free), None)
