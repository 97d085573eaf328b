"""Showing or hiding who wrote an answer."""

import re

from markupsafe import escape

from grader.marking.classwork import Work


class Names:
    """What students are called on the page, with names shown or hidden."""

    def __init__(self, works: list[Work], hide: bool) -> None:
        self._hide = hide
        self._numbers = {work.key: number for number, work in enumerate(works, 1)}

    def of(self, work: Work) -> str:
        if self._hide:
            return f"Student {self._numbers[work.key]}"
        name = work.result.name
        return f"{name} ({work.student})" if name and name != work.student else work.student

    def hidden_in(self, markup: str, work: Work) -> str:
        """The student's own text and file names, with their name and ids blacked out."""
        if not self._hide:
            return markup
        result = work.result
        ids = [result.student, *(alias.rpartition(":")[2] for alias in result.aliases)]
        # An id in any case. A name only as it is spelt, since "Max" is also a function.
        words = [f"(?i:{re.escape(escape(id))})" for id in ids if len(id) > 2]
        words += map(re.escape, re.findall(r"[^\W\d_]{2,}", result.name))
        if not words:
            return markup
        pattern = re.compile(rf"(<[^>]*>|&\w+;)|(?<![^\W_])(?:{'|'.join(words)})(?![^\W_])")
        return pattern.sub(lambda found: found[1] or "▇▇▇", markup)
