"""Cases, the judge and known mistakes for trees over both categories and numbers."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from grader.authoring import Draw, Wrong, as_label, as_number, require, same
from reference.information import remainder
from reference.trees.structure import Domains, Table

from .growth import commonest, either, near_best, place
from .numeric_growth import KEYS

Case = tuple[Any, ...]


def mixed_table(rng: Draw, size: int) -> Case:
    return _table(rng, size, 1 + size // 5, 1 + size // 4, 9 * size)


def coarse_mixed_table(rng: Draw, size: int) -> Case:
    examples, domains, numeric, target = _table(rng, size, 1, 1, 1 + size // 5)
    return examples, {name: [*values, "s"] for name, values in domains.items()}, numeric, target


def unmixed_table(rng: Draw, size: int) -> Case:
    return _table(rng, size, *rng.choice([(0, 2), (2, 0)]), 9)


def _table(rng: Draw, size: int, categories: int, numbers: int, most: int) -> Case:
    domains = {name: list("pqr"[: rng.randint(2, 3)]) for name in "ABC"[:categories]}
    numeric, labels = list("uvw"[:numbers]), "abc"[: 2 + size // 7]
    step = 1 if size < 5 else rng.choice([1, 0.5, 0.0025])
    examples = [
        {name: rng.choice(values) for name, values in domains.items()}
        | {name: round(float(rng.randint(-1, most) * step), 4) for name in numeric}
        | {"y": rng.choice(labels)}
        for _ in range(rng.randint(2 + size // 2, 3 + size))
    ]
    return examples, domains, numeric, "y"


class Test(NamedTuple):
    attribute: str
    threshold: float | None = None  # None for a category.

    def __str__(self) -> str:
        if self.threshold is None:
            return self.attribute
        return f"{self.attribute} <= {self.threshold:g}"

    def branch(self, row: Mapping[str, Any]) -> str:
        if self.threshold is None:
            return row[self.attribute]
        return "left" if row[self.attribute] <= self.threshold else "right"

    def step(self, branch: str) -> str:
        if self.threshold is None:
            return f"{self.attribute} = {branch!r}"
        return str(self) if branch == "left" else str(self).replace("<=", ">")


class MixedGrowth:
    """As `Growth`: the right way to grow the tree, of which each mistake overrides a decision."""

    def __init__(self, examples: Table, domains: Domains, numeric: list[str], target: str) -> None:
        self.examples, self.domains, self.numeric, self.target = examples, domains, numeric, target

    def candidates(self, rows: Table, used: list[str]) -> list[Test]:
        tests = [Test(name) for name in self.domains if name not in used]
        for name in self.numeric:
            values = sorted({row[name] for row in rows})
            tests += [Test(name, (low + high) / 2) for low, high in pairwise(values)]
        return tests

    def grow(self) -> Any:
        return self._grow(self.examples, [], [])

    def check(self, got: Any) -> None:
        self._check(got, self.examples, [], [], [])

    def _remainders(self, rows: Table, used: list[str]) -> dict[Test, float]:
        """Of each candidate. There are none where the node must be a leaf."""
        if len({row[self.target] for row in rows}) < 2:
            return {}
        return {
            test: remainder([{"to": test.branch(r), "y": r[self.target]} for r in rows], "to", "y")
            for test in self.candidates(rows, used)
        }

    def _parts(self, test: Test, rows: Table) -> dict[str, Table]:
        branches = self.domains.get(test.attribute, ["left", "right"])
        return {branch: [row for row in rows if test.branch(row) == branch] for branch in branches}

    def _grow(self, rows: Table, parent: Table, used: list[str]) -> Any:
        remainders = self._remainders(rows, used)
        if not remainders:
            return commonest([row[self.target] for row in rows or parent])[0]
        test = min(remainders, key=remainders.__getitem__)
        parts, used = self._parts(test, rows), [*used, test.attribute]
        below = {branch: self._grow(part, rows, used) for branch, part in parts.items()}
        if test.threshold is None:
            return {test.attribute: below}
        return {"feature": test.attribute, "threshold": test.threshold, **below}

    def _check(
        self, got: Any, rows: Table, parent: Table, used: list[str], path: list[str]
    ) -> None:
        where, remainders = place(path), self._remainders(rows, used)
        if not remainders:
            labels = commonest([row[self.target] for row in rows or parent])
            is_right = any(same(got, label) for label in labels)
            require(is_right, f"{where} the tree should have the leaf {either(labels)}.")
            return
        require(isinstance(got, Mapping), f"{where} the labels differ, so a test is needed.")
        test, below = self._read_test(got, list(remainders), where)
        best = min(remainders, key=remainders.__getitem__)
        require(
            test in near_best({candidate: -cost for candidate, cost in remainders.items()}),
            f"{where}, {test} has remainder {remainders[test]:.4f}, "
            f"but {best} has {remainders[best]:.4f}.",
        )
        parts = self._parts(test, rows)
        require(
            isinstance(below, Mapping) and set(below) == set(parts),
            f"{where}, the test on {test.attribute} should have the branches {list(parts)}.",
        )
        for branch, part in parts.items():
            steps = [*path, test.step(branch)]
            self._check(below[branch], part, rows, [*used, test.attribute], steps)

    def _read_test(self, got: Any, candidates: list[Test], where: str) -> tuple[Test, Any]:
        if set(got) == set(KEYS):
            asked = Test(
                as_label(got["feature"], what=f"{where} the feature"),
                as_number(got["threshold"], what=f"{where} the threshold"),
            )
            below = {side: got[side] for side in ("left", "right")}
        else:
            require(len(got) == 1, f"{where}, a test should have one key, or {', '.join(KEYS)}.")
            [(attribute, below)] = got.items()
            asked = Test(attribute)
        for test in candidates:
            if test.attribute == asked.attribute and same(asked.threshold, test.threshold):
                return test, below
        raise Wrong(f"{where}, {asked} is not one of the candidate tests.")


class NumbersUsedUp(MixedGrowth):
    def candidates(self, rows: Table, used: list[str]) -> list[Test]:
        return [test for test in super().candidates(rows, used) if test.attribute not in used]


class CategoriesFirst(MixedGrowth):
    def candidates(self, rows: Table, used: list[str]) -> list[Test]:
        tests = super().candidates(rows, used)
        return [test for test in tests if test.threshold is None] or tests


def is_a_greedy_mixed_tree(got: Any, *case: Any) -> None:
    MixedGrowth(*case).check(got)


def tree_with_numbers_used_up(*case: Any) -> Any:
    return NumbersUsedUp(*case).grow()


def fits_numbers_used_up(got: Any, *case: Any) -> None:
    NumbersUsedUp(*case).check(got)


def tree_with_categories_first(*case: Any) -> Any:
    return CategoriesFirst(*case).grow()


def fits_categories_first(got: Any, *case: Any) -> None:
    CategoriesFirst(*case).check(got)
