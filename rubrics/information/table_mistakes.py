"""Wrong solutions to the exercises on tables."""

from reference.information import (
    column_entropy,
    exponential_cost_gain,
    group_by_value,
    information_gain,
    remainder,
    split_information,
)
from rubrics.information.cases import Table
from rubrics.information.mistakes import NATS_PER_BIT


def _branch_entropies(examples: Table, attribute: str, target: str) -> list[float]:
    return [column_entropy(rows, target) for rows in group_by_value(examples, attribute).values()]


def remainder_with_plain_sum(examples: Table, attribute: str, target: str) -> float:
    return sum(_branch_entropies(examples, attribute, target))


def remainder_with_plain_mean(examples: Table, attribute: str, target: str) -> float:
    entropies = _branch_entropies(examples, attribute, target)
    return sum(entropies) / len(entropies)


def remainder_weighted_by_counts(examples: Table, attribute: str, target: str) -> float:
    return remainder(examples, attribute, target) * len(examples)


def remainder_in_nats(examples: Table, attribute: str, target: str) -> float:
    return remainder(examples, attribute, target) * NATS_PER_BIT


def plain_gain(examples: Table, attribute: str, target: str) -> float:
    return information_gain(examples, attribute, target)


def plain_remainder(examples: Table, attribute: str, target: str) -> float:
    return remainder(examples, attribute, target)


def gain_with_plain_mean(examples: Table, attribute: str, target: str) -> float:
    return column_entropy(examples, target) - remainder_with_plain_mean(examples, attribute, target)


def gain_with_plain_sum(examples: Table, attribute: str, target: str) -> float:
    return column_entropy(examples, target) - remainder_with_plain_sum(examples, attribute, target)


def gain_from_one_bit_at_least_zero(examples: Table, attribute: str, target: str) -> float:
    return max(0.0, gain_from_one_bit(examples, attribute, target))


def gain_from_one_bit(examples: Table, attribute: str, target: str) -> float:
    return 1 - remainder(examples, attribute, target)


def gain_in_nats(examples: Table, attribute: str, target: str) -> float:
    return information_gain(examples, attribute, target) * NATS_PER_BIT


def gain_with_branches_in_nats(examples: Table, attribute: str, target: str) -> float:
    return column_entropy(examples, target) - remainder_in_nats(examples, attribute, target)


def negative_gain(examples: Table, attribute: str, target: str) -> float:
    return -information_gain(examples, attribute, target)


def _one_against_rest(examples: Table, attribute: str, target: str, positive: str) -> float:
    rows = [{**row, target: row[target] == positive} for row in examples]
    return information_gain(rows, attribute, target)


def gain_of_yes_against_rest(examples: Table, attribute: str, target: str) -> float:
    return _one_against_rest(examples, attribute, target, "Yes")


def gain_of_first_class_against_rest(examples: Table, attribute: str, target: str) -> float:
    return _one_against_rest(examples, attribute, target, examples[0][target])


def gain_of_least_class_against_rest(examples: Table, attribute: str, target: str) -> float:
    return _one_against_rest(examples, attribute, target, min(row[target] for row in examples))


def gain_of_last_column(examples: Table, attribute: str, target: str) -> float:
    return information_gain(examples, attribute, list(examples[0])[-1])


def split_in_nats(examples: Table, attribute: str) -> float:
    return split_information(examples, attribute) * NATS_PER_BIT


def negative_split(examples: Table, attribute: str) -> float:
    return -split_information(examples, attribute)


def split_of_distinct_values(examples: Table, attribute: str) -> float:
    one_each = [rows[0] for rows in group_by_value(examples, attribute).values()]
    return split_information(one_each, attribute)


def ratio_unguarded(examples: Table, attribute: str, target: str) -> float:
    return information_gain(examples, attribute, target) / split_information(examples, attribute)


def ratio_to_class_entropy(examples: Table, attribute: str, target: str) -> float:
    whole = column_entropy(examples, target)
    return information_gain(examples, attribute, target) / whole if whole else 0.0


def ratio_with_split_in_nats(examples: Table, attribute: str, target: str) -> float:
    split = split_in_nats(examples, attribute)
    return information_gain(examples, attribute, target) / split if split else 0.0


def gain_over_cost(examples: Table, attribute: str, target: str, cost: float) -> float:
    return information_gain(examples, attribute, target) / cost


def whole_quotient_squared(examples: Table, attribute: str, target: str, cost: float) -> float:
    return gain_over_cost(examples, attribute, target, cost) ** 2


def exponential_worth(examples: Table, attribute: str, target: str, cost: float) -> float:
    return exponential_cost_gain(examples, attribute, target, cost)


def exponential_worth_as_noted(examples: Table, attribute: str, target: str, cost: float) -> float:
    return exponential_cost_gain(examples, attribute, target, cost, minus_one=False)
