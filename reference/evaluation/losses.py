"""How bad a hypothesis is. A loss takes the true value first and the prediction second."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

Example = tuple[Any, Any]
Outcome = tuple[Any, Any, float]
Hypothesis = Callable[[Any], Any]


@dataclass(frozen=True)
class InputLoss:
    """A loss L(x, y, ŷ) that also depends on the input. It may stand wherever a loss may.

    Here a missed fraud costs the amount x, and a false alarm costs 5:

    >>> loss = InputLoss(lambda x, y, guess: 0 if y == guess else x if y == "fraud" else 5)
    >>> empirical_loss(lambda x: "honest", [(300, "fraud"), (20, "honest")], loss)
    150.0
    """

    function: Callable[[Any, Any, Any], float]

    def __call__(self, x: Any, y: Any, prediction: Any) -> float:
        return float(self.function(x, y, prediction))


Loss = Callable[[Any, Any], float] | InputLoss


def absolute_loss(y: float, prediction: float) -> float:
    """L₁(y, ŷ) = |y − ŷ|.

    >>> absolute_loss(2, 5)
    3.0
    """
    return float(abs(y - prediction))


def squared_error_loss(y: float, prediction: float) -> float:
    """L₂(y, ŷ) = (y − ŷ)².

    >>> squared_error_loss(2, 5)
    9.0
    """
    return float((y - prediction) ** 2)


def zero_one_loss(y: Any, prediction: Any) -> float:
    """L(y, ŷ) = 0 if y = ŷ, and 1 otherwise.

    >>> zero_one_loss("spam", "nonspam")
    1.0
    """
    return float(y != prediction)


def cost_table_loss(costs: Mapping[tuple[Any, Any], float]) -> Callable[[Any, Any], float]:
    """The loss L(y, ŷ) = costs[y, ŷ]. A right prediction that the table leaves out costs 0.

    >>> loss = cost_table_loss({("spam", "nonspam"): 1, ("nonspam", "spam"): 10})
    >>> loss("nonspam", "spam"), loss("spam", "spam")
    (10.0, 0.0)
    """

    def loss(y: Any, prediction: Any) -> float:
        if y != prediction and (y, prediction) not in costs:
            raise ValueError(f"costs has no entry for predicting {prediction!r} when y is {y!r}")
        return float(costs.get((y, prediction), 0))

    return loss


def utility_loss(utility: Callable[[Any, Any, Any], float]) -> InputLoss:
    """L(x, y, ŷ) = Utility(using y given x) − Utility(using ŷ given x): what a wrong guess forgoes.

    `utility(x, y, guess)` is the worth of acting on `guess` when the input is x and the truth is y.

    >>> sold = lambda price, demand, stock: price * min(demand, stock) - 1 * stock
    >>> utility_loss(sold)(3, 10, 6)
    8.0
    """
    return InputLoss(lambda x, y, prediction: utility(x, y, y) - utility(x, y, prediction))


def least_loss_label(
    probabilities: Mapping[Any, float], costs: Mapping[tuple[Any, Any], float]
) -> Any:
    """The prediction with the least expected loss: argmin over ŷ of Σ_y P(y) costs[y, ŷ].

    Where errors differ in cost it need not be the most probable label. `costs` is a table as in
    `cost_table_loss`, and of labels that tie the first is taken.

    >>> costs = {("whale", "other"): 10, ("other", "whale"): 1}
    >>> least_loss_label({"whale": 0.2, "other": 0.8}, costs)
    'whale'
    """
    _check_chances(list(probabilities.values()))
    loss = cost_table_loss(costs)

    def expected_loss(prediction: Any) -> float:
        return math.fsum(p * loss(y, prediction) for y, p in probabilities.items())

    return min(probabilities, key=expected_loss)


def error_rate(hypothesis: Hypothesis, examples: Sequence[Example]) -> float:
    """The share of the examples (x, y) for which h(x) ≠ y: the empirical 0/1 loss.

    >>> error_rate(lambda x: x > 2, [(1, False), (2, True), (3, True), (4, True)])
    0.25
    """
    return empirical_loss(hypothesis, examples, zero_one_loss)


def empirical_loss(hypothesis: Hypothesis, examples: Sequence[Example], loss: Loss) -> float:
    """EmpLoss(h) = (1/N) Σ L(y, h(x)), over the N examples.

    >>> empirical_loss(lambda x: 2 * x, [(1, 2), (2, 7)], squared_error_loss)
    4.5
    """
    losses = [_given(x, loss)(y, hypothesis(x)) for x, y in examples]
    if not losses:
        raise ValueError("examples is empty; a mean needs at least one")
    return math.fsum(losses) / len(losses)


def generalization_loss(
    hypothesis: Hypothesis, distribution: Sequence[Outcome], loss: Loss
) -> float:
    """GenLoss(h) = Σ L(y, h(x)) P(x, y), over the triples (x, y, P(x, y)). Also called risk.

    >>> generalization_loss(lambda x: x, [(1, 1, 0.75), (1, 3, 0.25)], absolute_loss)
    0.5
    """
    _check_chances([p for _, _, p in distribution])
    return math.fsum(_given(x, loss)(y, hypothesis(x)) * p for x, y, p in distribution)


def regularized_cost(
    hypothesis: Hypothesis,
    examples: Sequence[Example],
    loss: Loss,
    complexity: float,
    strength: float,
) -> float:
    """Cost(h) = EmpLoss(h) + λ Complexity(h), where λ is `strength`.

    >>> regularized_cost(lambda x: 2 * x, [(1, 2), (2, 7)], absolute_loss, 4, 0.5)
    3.5
    """
    if strength < 0:
        raise ValueError(f"strength must not be negative, got {strength}")
    return float(empirical_loss(hypothesis, examples, loss) + strength * complexity)


def minimize_empirical_loss(
    hypotheses: Iterable[Hypothesis], examples: Sequence[Example], loss: Loss
) -> Hypothesis:
    """ĥ* = argmin EmpLoss(h). The first of several that tie.

    >>> minimize_empirical_loss([abs, round], [(-2, -2)], zero_one_loss).__name__
    'round'
    """
    return _cheapest(hypotheses, lambda h: empirical_loss(h, examples, loss))


def minimize_generalization_loss(
    hypotheses: Iterable[Hypothesis], distribution: Sequence[Outcome], loss: Loss
) -> Hypothesis:
    """h* = argmin GenLoss(h). The first of several that tie.

    >>> outcomes = [(-2, 2, 0.9), (-2, -2, 0.1)]
    >>> minimize_generalization_loss([abs, round], outcomes, zero_one_loss).__name__
    'abs'
    """
    return _cheapest(hypotheses, lambda h: generalization_loss(h, distribution, loss))


def minimize_regularized_cost(
    hypotheses: Iterable[Hypothesis],
    examples: Sequence[Example],
    loss: Loss,
    complexity: Callable[[Hypothesis], float],
    strength: float,
) -> Hypothesis:
    """ĥ* = argmin Cost(h), where `complexity` measures a hypothesis. The first of several that tie.

    >>> size = {abs: 1, round: 9}
    >>> minimize_regularized_cost(size, [(-2, -2)], zero_one_loss, size.get, 0.5).__name__
    'abs'
    """
    return _cheapest(
        hypotheses, lambda h: regularized_cost(h, examples, loss, complexity(h), strength)
    )


def _given(x: Any, loss: Loss) -> Callable[[Any, Any], float]:
    """The loss L(y, ŷ) at the input x."""
    return partial(loss, x) if isinstance(loss, InputLoss) else loss


def _check_chances(chances: list[float]) -> None:
    if any(p < 0 for p in chances) or not math.isclose(sum(chances), 1, abs_tol=1e-4):
        raise ValueError(f"the probabilities must be non-negative and sum to 1, got {chances}")


def _cheapest(hypotheses: Iterable[Hypothesis], cost: Callable[[Hypothesis], float]) -> Hypothesis:
    candidates = list(hypotheses)
    if not candidates:
        raise ValueError("hypotheses is empty; there is nothing to choose from")
    return min(candidates, key=cost)
