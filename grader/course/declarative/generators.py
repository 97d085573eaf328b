"""A `generate:` mapping, as a generator."""

from typing import Any

from grader.course.declarative.data import Bundle
from grader.course.declarative.hooks import Declared, evaluate
from grader.course.declarative.sources import Context, Discard, Source
from grader.values.draws import Draw


class DeclaredGenerator(Declared):
    """`shown` names the dimensions that a case holds too, because its property refers to them."""

    def __init__(
        self,
        dimensions: dict[str, Any],
        sources: list[tuple[list[str], Source]],
        condition: str,
        shown: list[str],
    ) -> None:
        self._dimensions, self._sources, self._condition = dimensions, sources, condition
        self.names = [name for names, _ in sources for name in names]
        self.names += [name for name in dimensions if name in shown]

    def __call__(self, rng: Draw, size: int) -> dict[str, Any] | None:
        context = Context(rng, size)
        values = context.values
        try:
            for name, length in self._dimensions.items():
                values[name] = context.count(length)
            for names, source in self._sources:
                drawn = source.draw(context)
                parts = [drawn[p] for p in source.gives] if isinstance(source, Bundle) else [drawn]
                values.update(zip(names, parts))
        except Discard:
            return None
        if self._condition and not evaluate(self._condition, values):
            return None
        return {name: values[name] for name in self.names}
