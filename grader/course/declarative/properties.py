"""A `property:` mapping, as a hook that judges a solution."""

import copy
import random
from collections.abc import Iterator
from typing import Annotated, Any

import msgspec
import numpy as np
from msgspec import Meta

from grader.base.errors import GraderError
from grader.course.declarative import measures
from grader.course.declarative.hooks import Declared, evaluate
from grader.course.schema import FORMAT, Spec, Text, Tolerance
from grader.judge.scripts import Subject
from grader.values.comparison import difference, same
from grader.values.display import brief
from grader.values.forms import Wrong, as_array, as_list, as_number, require

Limit = float | str  # Text names a value of the case.
Names = Annotated[list[str], Meta(min_length=1)]
Amounts = Annotated[dict[str, float], Meta(min_length=1)]

_FINEST_GRADIENT = 1e-6  # Central differences are no better than this.


class GradientSpec(Spec):
    by: Text
    of: Text | None = None


class AccuracySpec(Spec):
    against: Text
    at_least: Annotated[float, Meta(gt=0, le=1)]


class ErrorSpec(Spec):
    against: Text
    at_most: Tolerance


class PropertySpec(Spec):
    shape: list[Annotated[int, Meta(ge=0)] | str | None] | None = None
    between: Annotated[list[Limit], Meta(min_length=2, max_length=2)] | None = None
    sums_to: Limit | None = None
    ignores_order: Names | None = None
    ignores_shift: Amounts | None = None
    ignores_scale: Amounts | None = None
    gradient: GradientSpec | None = None
    accuracy: AccuracySpec | None = None
    rmse: ErrorSpec | None = None

    def held_out(self) -> list[str]:
        return [rule.against for rule in (self.accuracy, self.rmse) if rule]


class Description(Spec, kw_only=True):
    format: int = FORMAT
    id: str
    names: list[str]  # Of a case's values, in order.
    parameters: list[str]
    call: str
    tolerance: float
    unordered: bool | list[int]
    rules: PropertySpec


def rebuild_property(description: dict[str, Any]) -> "DeclaredProperty":
    """The property whose `description` this is."""
    try:
        return DeclaredProperty(msgspec.convert(description, Description))
    except msgspec.ValidationError as error:
        raise GraderError(f"This is not the description of a property: {error}.") from None


class DeclaredProperty(Declared):
    def __init__(self, described: Description) -> None:
        self._described = described

    @property
    def description(self) -> dict[str, Any]:
        data: dict[str, Any] = msgspec.to_builtins(self._described)
        if between := data["rules"]["between"]:  # JSON has no infinity.
            data["rules"]["between"] = [_INFINITIES.get(limit, limit) for limit in between]
        return data

    def __call__(self, f: Subject, *values: Any) -> None:
        _Experiment(self._described, f, dict(zip(self._described.names, values))).judge()


_INFINITIES = {np.inf: ".inf", -np.inf: "-.inf"}


class _Experiment:
    """One solution on one case."""

    def __init__(self, described: Description, f: Subject, case: dict[str, Any]) -> None:
        self.described, self.rules, self.f, self.case = described, described.rules, f, case
        self.tolerance = described.tolerance

    def result(self, changes: dict[str, Any] | None = None) -> Any:
        secrets = self.rules.held_out()
        given = {name: value for name, value in self.case.items() if name not in secrets}
        given = copy.deepcopy(given | (changes or {}))
        if not self.described.call:
            return self.f(*(given[name] for name in self.described.parameters if name in given))
        return self.f.run(self.described.call, given)

    def value(self, limit: Any) -> Any:
        if limit in _INFINITIES.values():
            return float(limit.replace(".", ""))
        return self.case[limit] if isinstance(limit, str) else limit

    def judge(self) -> None:
        try:
            self.apply_rules()
        except Wrong as wrong:
            if not self.described.call:
                raise
            steps = "; ".join(self.described.call.splitlines())
            raise Wrong(f"It was used as `{steps}`. {wrong}") from None

    def apply_rules(self) -> None:
        rules, got = self.rules, self.result()
        require(got is not None, "Expected a result, but found None.")
        if rules.shape is not None:
            measures.require_shape(got, tuple(map(self.value, rules.shape)))
        if rules.between:
            low, high = map(self.value, rules.between)
            measures.require_between(got, low, high, self.tolerance)
        if rules.sums_to is not None:
            measures.require_sum(got, float(self.value(rules.sums_to)), self.tolerance)
        for how, changes in self.harmless_changes():
            before, after = measures.as_floats(got), measures.as_floats(self.result(changes))
            require(
                same(after, before, self.tolerance, self.described.unordered),
                f"{how} should change nothing, but the result went from {brief(got)[:300]} "
                f"to {brief(after)[:300]}.",
            )
        if rules.gradient:
            self.require_gradient(got, rules.gradient)
        if accuracy := rules.accuracy:
            measures.require_accuracy(got, self.case[accuracy.against], accuracy.at_least)
        if rmse := rules.rmse:
            measures.require_rmse(got, self.case[rmse.against], rmse.at_most)

    def harmless_changes(self) -> Iterator[tuple[str, dict[str, Any]]]:
        if names := self.rules.ignores_order:
            lengths = {len(self.case[name]) for name in names}
            if len(lengths) > 1:
                raise ValueError(f"{' and '.join(names)} differ in length")
            how = f"Reordering {' and '.join(names)}{' together' if len(names) > 1 else ''}"
            for order in _orders(*lengths):
                yield how, {name: measures.reordered(self.case[name], order) for name in names}
        if shifts := self.rules.ignores_shift:
            how = " and ".join(f"{amount:g} to {name}" for name, amount in shifts.items())
            moved = {name: measures.affine(self.case[name], 1, b) for name, b in shifts.items()}
            yield f"Adding {how}", moved
        if scales := self.rules.ignores_scale:
            how = " and ".join(f"{name} by {factor:g}" for name, factor in scales.items())
            moved = {name: measures.affine(self.case[name], a, 0) for name, a in scales.items()}
            yield f"Multiplying {how}", moved

    def require_gradient(self, got: Any, rule: GradientSpec) -> None:
        point = self.case[rule.by]

        def height(moved: Any) -> float:
            changes = {rule.by: moved.tolist() if not isinstance(point, np.ndarray) else moved}
            if rule.of:
                return float(evaluate(rule.of, self.case | changes))
            return as_number(_pair(self.result(changes))[0])

        slopes = measures.finite_differences(height, np.array(point, float))
        claimed = got if rule.of else _pair(got)[1]
        claimed = as_array(claimed, slopes.shape) if slopes.ndim else as_number(claimed)
        require(
            not difference(claimed, slopes, max(self.tolerance, _FINEST_GRADIENT)),
            f"At {rule.by} = {brief(point)[:200]}, finite differences give the gradient "
            f"{brief(slopes.tolist())[:300]}, not {brief(np.array(claimed).tolist())[:300]}.",
        )


def _pair(got: Any) -> list[Any]:
    items = as_list(got)
    require(len(items) == 2, "Expected a pair: the value, and then its gradient.")
    return items


def _orders(length: int) -> list[list[int]]:
    """Backwards, and one fixed shuffle, so that every run asks the same."""
    forwards = list(range(length))
    shuffled = random.Random(length).sample(forwards, length)
    return [forwards[::-1]] + ([] if shuffled in (forwards, forwards[::-1]) else [shuffled])
