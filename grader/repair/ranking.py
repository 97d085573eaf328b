"""Every edit of some code, the likeliest first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.repair import lines
from grader.repair.expressions import Rewrite, rewrites
from grader.repair.lines import Code, Line
from grader.repair.scope import Scope, Vocabulary
from grader.repair.statements import added_splices, likely_splices, restatements

_MOST_TOKENS = 150  # A longer line is data, and its edits would take too long to list.
_MOST_WEIGHED = 250  # Of a line's many deep edits, so many of the cheapest meet the evidence.


class Change(NamedTuple):
    """Other lines for those from `start` up to `stop`."""

    cost: float
    start: int
    stop: int
    lines: Code
    rewrite: Rewrite | None = None  # If it lies within one line.

    def applied(self, code: Code) -> Code:
        return lines.tidied(code[: self.start] + self.lines + code[self.stop :])


def combined(code: Code, first: Change, second: Change) -> Code | None:
    """The code with both changes, or None if they overlap."""
    if first.rewrite and second.rewrite and first.start == second.start:
        left, right = sorted([first.rewrite, second.rewrite], key=lambda part: part.start)
        if left.end > right.start:
            return None
        text = _rewritten(_rewritten(code[first.start].text, right), left)
        return first._replace(lines=(code[first.start]._replace(text=text),)).applied(code)
    first, second = sorted([first, second], key=lambda change: change[1:3])
    if first.stop > second.start:
        return None
    between = code[first.stop : second.start]
    return Change(0, first.start, second.stop, first.lines + between + second.lines).applied(code)


def _rewritten(text: str, rewrite: Rewrite) -> str:
    return text[: rewrite.start] + rewrite.text + text[rewrite.end :]


class Ranking:
    """Orders edits by their own cost, by their line, and by how the models are written."""

    def __init__(self, words: Vocabulary, models: list[Code]) -> None:
        self._words = words
        self._variables = words.variables.union(*map(lines.variables, models))
        self._features: dict[str, frozenset[str]] = {}
        self._right = frozenset[str]().union(*(self._of(line.text) for m in models for line in m))
        self._own = frozenset[str]().union(*(self._of(line.text) for line in words.code))
        self._rewrites: dict[tuple[str, Scope, bool], list[tuple[float, str, Rewrite]]] = {}

    def changes(self, code: Code, innocence: Sequence[float], deep: bool) -> list[Change]:
        """The likely changes, or the `deep` ones. `innocence` is a cost for touching each line."""
        found: list[Change] = []
        for index, line in enumerate(code):
            if innocence[index] < 10 and lines.opener(line.text) not in ("import", "from", "raise"):
                found += self._within(code, index, innocence[index], deep)
        for cost, start, stop, new in (added_splices if deep else likely_splices)(
            code, self._words
        ):
            cost += min(innocence[max(start - (start == stop), 0) : max(stop, start + 1)])
            if cost < 9:
                old = "\n".join(line.text for line in code[start:stop])
                cost -= self._evidence(old, "\n".join(line.text for line in new))
                found.append(Change(cost, start, stop, new))
        return sorted(found, key=lambda change: change.cost)

    def _within(self, code: Code, index: int, innocence: float, deep: bool) -> Iterator[Change]:
        depth, text, origin = code[index]
        if len(lines.tokens(text)) > _MOST_TOKENS:
            return
        scope = self._words.scope(code, index)
        if (text, scope, deep) not in self._rewrites:
            self._rewrites[text, scope, deep] = self._weighed(text, scope, deep)
        for cost, new, rewrite in self._rewrites[text, scope, deep]:
            yield Change(cost + innocence, index, index + 1, (Line(depth, new, origin),), rewrite)
        for cost, new in () if deep or "\n" in text else restatements(text, scope):
            first, *others = new.split("\n")
            written = (Line(depth, first, origin), *(Line(depth, other) for other in others))
            yield Change(cost + innocence - self._evidence(text, new), index, index + 1, written)

    def _weighed(self, text: str, scope: Scope, deep: bool) -> list[tuple[float, str, Rewrite]]:
        found: dict[str, tuple[float, str, Rewrite]] = {}
        ordered = sorted(rewrites(text, scope, deep))
        for rewrite in ordered[: _MOST_WEIGHED * (2 + len(lines.words(text)) // 2)]:
            if (new := _rewritten(text, rewrite)) not in found and new != text:
                # The tokens on either side are enough to show how it fits in.
                before = "".join(lines.tokens(text[: rewrite.start])[-2:])
                after = "".join(lines.tokens(text[rewrite.end :])[:2])
                old = f"{before} {text[rewrite.start : rewrite.end]} {after}"
                cost = rewrite.cost - self._evidence(old, f"{before} {rewrite.text} {after}")
                found[new] = (cost, new, rewrite)
        return list(found.values())

    def _evidence(self, old: str, new: str) -> float:
        """How much nearer to the models the change brings the code, and if it uses the unused."""
        before, after = self._of(old), self._of(new)
        added, removed = after - before, before - after
        right = added & self._right
        evidence = 0.25 * len(right) + 0.45 * len(right - self._own)
        evidence -= 0.2 * len(removed & self._right)
        if self._right:
            evidence -= 0.1 * (len(added) - len(right))
        return max(-1.0, min(evidence, 2.5)) + 2 * (not self._words.unused.isdisjoint(added))

    def _of(self, text: str) -> frozenset[str]:
        """The tokens of some code, and each pair of neighbours, with and without its variables."""
        if text not in self._features:
            named = [token for token in lines.tokens(text) if token not in "()"]
            bare = ["_" if token in self._variables else token.lstrip(".") for token in named]
            pairs = [*zip(named, named[1:]), *zip(bare, bare[1:])]
            self._features[text] = frozenset([*named, *map(" ".join, pairs)])
        return self._features[text]
