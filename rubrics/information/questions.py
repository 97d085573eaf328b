"""The numbers, answers and wrong answers of the written questions on information."""

import math
from typing import Any

from grader.authoring import Draw
from reference import information

Counts = list[list[int]]

NATS = math.log(2)


def table_with_counts(branches: Counts) -> list[dict[str, str]]:
    """Rows whose attribute A and label y have these counts."""
    return [
        {"A": str(value), "y": str(label)}
        for value, counts in enumerate(branches)
        for label, count in enumerate(counts)
        for _ in range(count)
    ]


def ask_two_dice(rng: Draw) -> dict[str, Any]:
    return {"sides": sorted(rng.sample(range(3, 61), 2))}


def dice_bits(sides: list[int]) -> list[float]:
    return [information.entropy([1 / n] * n) for n in sides]


def dice_nats(sides: list[int]) -> list[float]:
    return [NATS * bits for bits in dice_bits(sides)]


def dice_negated(sides: list[int]) -> list[float]:
    return [-bits for bits in dice_bits(sides)]


def ask_die_faces(rng: Draw) -> dict[str, Any]:
    return {"sides": rng.randint(7, 100), "winning": rng.randint(1, 5)}


def roll_bits(sides: int, winning: int) -> float:
    return information.self_information(winning / sides)


def roll_nats(sides: int, winning: int) -> float:
    return NATS * roll_bits(sides, winning)


def roll_weighted(sides: int, winning: int) -> float:
    return winning / sides * roll_bits(sides, winning)


def ask_two_counts(rng: Draw) -> dict[str, Any]:
    return {"first": rng.randint(1, 60), "second": rng.randint(1, 60)}


def pair_bits(first: int, second: int) -> float:
    return information.boolean_entropy(first / (first + second))


def pair_nats(first: int, second: int) -> float:
    return NATS * pair_bits(first, second)


def pair_negated(first: int, second: int) -> float:
    return -pair_bits(first, second)


def pair_first_term(first: int, second: int) -> float:
    return roll_weighted(first + second, first)


def pair_dropped_minus(first: int, second: int) -> float:
    return pair_first_term(first, second) - pair_first_term(second, first)


def ask_loaded_pick(rng: Draw) -> dict[str, Any]:
    highest = rng.randint(8, 30)
    return {"highest": highest, "favourite": rng.randint(1, highest), "times": rng.randint(2, 9)}


def pick_mean(highest: int, favourite: int, times: int) -> float:
    values = range(1, highest + 1)
    weights = [times if value == favourite else 1 for value in values]
    return information.expected_value(values, [weight / sum(weights) for weight in weights])


def pick_likeliest(highest: int, favourite: int, times: int) -> int:
    return favourite


def pick_plain_mean(highest: int, favourite: int, times: int) -> float:
    return pick_mean(highest, favourite, 1)


def pick_unscaled(highest: int, favourite: int, times: int) -> float:
    return pick_mean(highest, favourite, times) * (highest + times - 1) / highest


def _drawn_branches(rng: Draw, count: int) -> dict[str, Any]:
    return {"branches": [[rng.randint(1, 9), rng.randint(0, 9)] for _ in range(count)]}


def ask_two_branches(rng: Draw) -> dict[str, Any] | None:
    return _informative(_drawn_branches(rng, 2))


def ask_three_branches(rng: Draw) -> dict[str, Any] | None:
    return _informative(_drawn_branches(rng, 3))


def ask_four_branches(rng: Draw) -> dict[str, Any] | None:
    return _informative(_drawn_branches(rng, 4))


def _informative(given: dict[str, Any]) -> dict[str, Any] | None:
    """Tiny gains are common, and would give many students the same three digits."""
    return given if branch_gain(given["branches"]) > 0.1 else None


def branch_remainder(branches: Counts) -> float:
    return information.remainder(table_with_counts(branches), "A", "y")


def branch_remainder_nats(branches: Counts) -> float:
    return NATS * branch_remainder(branches)


def branch_plain_mean(branches: Counts) -> float:
    return sum(pair_bits(*counts) for counts in branches) / len(branches)


def branch_gain(branches: Counts) -> float:
    return information.information_gain(table_with_counts(branches), "A", "y")


def branch_gain_nats(branches: Counts) -> float | None:
    gain = branch_gain(branches)
    return NATS * gain if gain > 0.01 else None


def branch_gain_plain_mean(branches: Counts) -> float:
    return branch_gain(branches) + branch_remainder(branches) - branch_plain_mean(branches)


def branch_gain_from_one(branches: Counts) -> float | None:
    """With equal classes the parent does have one bit, and this is no mistake."""
    first, second = map(sum, zip(*branches))
    return None if first == second else 1 - branch_remainder(branches)


def branch_ratio(branches: Counts) -> float:
    return information.gain_ratio(table_with_counts(branches), "A", "y")


def branch_ratio_inverted(branches: Counts) -> float:
    return 1 / branch_ratio(branches)


def branch_ratio_even_split(branches: Counts) -> float:
    return branch_gain(branches) / math.log2(len(branches))


def branch_steps(branches: Counts) -> list[float]:
    parent = information.column_entropy(table_with_counts(branches), "y")
    return [parent, branch_remainder(branches), branch_gain(branches)]


def branch_steps_nats(branches: Counts) -> list[float]:
    return [NATS * bits for bits in branch_steps(branches)]


def branch_steps_plain_mean(branches: Counts) -> list[float]:
    parent, left = branch_steps(branches)[0], branch_plain_mean(branches)
    return [parent, left, parent - left]


def branch_steps_from_one(branches: Counts) -> list[float]:
    return [1, branch_remainder(branches), 1 - branch_remainder(branches)]
