"""Cases and known mistakes for the prediction of least expected loss."""

from itertools import permutations
from typing import Any

from grader.authoring import Draw
from reference.evaluation import least_loss_label

Case = tuple[Any, ...]
Chances = dict[str, float]
Costs = dict[tuple[str, str], float]


def two_costly_labels(rng: Draw, size: int) -> Case | None:
    return _decision(rng, size, ["a", "b"], 1)


def many_costly_labels(rng: Draw, size: int) -> Case | None:
    return _decision(rng, size, rng.sample("abcd", 3 + size // 7), 0)


def _decision(rng: Draw, size: int, labels: list[str], least: int) -> Case | None:
    """Chances in twentieths. Neither the right rule nor a mistaken one meets a tie."""
    cuts = sorted(rng.randint(least, 20 - least) for _ in labels[1:])
    chances = {y: (high - low) / 20 for y, low, high in zip(labels, [0, *cuts], [*cuts, 20])}
    costs: Costs = {pair: rng.randint(1, 4 + size) for pair in permutations(labels, 2)}
    rules = (
        lambda guess, y: chances[y] * costs[y, guess],
        lambda guess, y: chances[y] * costs[guess, y],
        lambda guess, y: chances[y],
        lambda guess, y: costs[y, guess],
    )
    for rule in rules:
        losses = sorted(sum(rule(guess, y) for y in labels if y != guess) for guess in labels)
        if losses[1] - losses[0] < 0.01:
            return None
    return chances, costs


def likeliest_label(probabilities: Chances, costs: Costs) -> str:
    return max(probabilities, key=probabilities.__getitem__)


def label_by_transposed_costs(probabilities: Chances, costs: Costs) -> str:
    return least_loss_label(probabilities, {(b, a): cost for (a, b), cost in costs.items()})


def label_by_costs_alone(probabilities: Chances, costs: Costs) -> str:
    return least_loss_label(dict.fromkeys(probabilities, 1 / len(probabilities)), costs)
