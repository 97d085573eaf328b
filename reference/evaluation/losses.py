"""How bad a hypothesis is. A loss takes the true value first and the prediction second."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

Example = tuple[Any, Any]
Outcome = tuple[Any, Any, float]
Hypothesis = Callable[[Any], Any]
Loss = Callable[[Any, Any], float]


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


def cost_table_loss(costs: Mapping[tuple[Any, Any], float]) -> Loss:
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
    losses = [loss(y, hypothesis(x)) for x, y in examples]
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
    chances = [p for _, _, p in distribution]
    if any(p < 0 for p in chances) or not math.isclose(sum(chances), 1, abs_tol=1e-4):
        raise ValueError(f"the probabilities must be non-negative and sum to 1, got {chances}")
    return math.fsum(loss(y, hypothesis(x)) * p for x, y, p in distribution)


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


def _cheapest(hypotheses: Iterable[Hypothesis], cost: Callable[[Hypothesis], float]) -> Hypothesis:
    candidates = list(hypotheses)
    if not candidates:
        raise ValueError("hypotheses is empty; there is nothing to choose from")
    return min(candidates, key=cost)
