"""The numbers, answers and wrong answers of the written questions on evaluation."""

from typing import Any

from grader.authoring import Draw
from reference import evaluation


def ask_error_counts(rng: Draw) -> dict[str, Any]:
    counts = {"costly": rng.randint(1, 9), "cheap": rng.randint(2, 20)}
    return counts | {"cost": rng.randint(4, 20), "total": rng.randint(50, 200)}


def mean_table_loss(total: int, costly: int, cheap: int, cost: int) -> float:
    """Each example's input is the prediction made for it."""
    loss = evaluation.cost_table_loss({("dear", "other"): cost, ("other", "dear"): 1})
    examples = [("other", "dear")] * costly + [("dear", "other")] * cheap
    examples += [("other", "other")] * (total - len(examples))
    return evaluation.empirical_loss(lambda predicted: predicted, examples, loss)


def mean_with_costs_swapped(total: int, costly: int, cheap: int, cost: int) -> float:
    return mean_table_loss(total, cheap, costly, cost)


def mean_of_errors(total: int, costly: int, cheap: int, cost: int) -> float:
    return mean_table_loss(total, costly, cheap, 1)


def summed_table_loss(total: int, costly: int, cheap: int, cost: int) -> float:
    return total * mean_table_loss(total, costly, cheap, cost)
