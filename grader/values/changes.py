"""What a call did to its arguments: noticed in the sandbox, and done again to the originals."""

from typing import Any

from grader.values.forms import walk
from grader.values.kinds import kind_for

Change = tuple[int, Any]  # A part's place in the walk over the arguments, and what it has become.


class Before:
    """The parts of some arguments, as they were before a call."""

    def __init__(self, arguments: Any) -> None:
        self._states = [(part, kind_for(part).state(part)) for part in walk(arguments)]

    def changes(self) -> list[Change]:
        """The parts that have been changed in place since."""
        return [
            (place, part)
            for place, (part, state) in enumerate(self._states)
            if state is not None and state != kind_for(part).state(part)
        ]


def apply(arguments: Any, changes: list[Change]) -> None:
    """Makes the changes that a copy of `arguments` underwent. Raises if they are forged."""
    parts = list(walk(arguments)) if changes else []
    for place, new in changes:
        kind_for(parts[place]).overwrite(parts[place], new)
