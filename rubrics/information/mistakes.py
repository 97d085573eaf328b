"""Wrong solutions to the exercises on probabilities and distributions."""

import math

from reference.information import boolean_entropy, entropy, self_information

NATS_PER_BIT = math.log(2)


def surprise_in_nats(probability: float) -> float:
    return -math.log(probability)


def negative_surprise(probability: float) -> float:
    return math.log2(probability)


def weighted_surprise(probability: float) -> float:
    return probability * self_information(probability)


def plain_mean(values: list[float], probabilities: list[float]) -> float:
    return sum(values) / len(values)


def mean_of_products(values: list[float], probabilities: list[float]) -> float:
    return sum(x * p for x, p in zip(values, probabilities)) / len(values)


def likeliest_value(values: list[float], probabilities: list[float]) -> float:
    return values[probabilities.index(max(probabilities))]


def last_likeliest_value(values: list[float], probabilities: list[float]) -> float:
    return likeliest_value(values[::-1], probabilities[::-1])


def largest_likeliest_value(values: list[float], probabilities: list[float]) -> float:
    return max(zip(probabilities, values))[1]


def entropy_unguarded(probabilities: list[float]) -> float:
    return -sum(p * math.log2(p) for p in probabilities)


def entropy_in_nats(probabilities: list[float]) -> float:
    return entropy(probabilities) * NATS_PER_BIT


def entropy_in_nats_unguarded(probabilities: list[float]) -> float:
    return entropy_unguarded(probabilities) * NATS_PER_BIT


def entropy_base_ten(probabilities: list[float]) -> float:
    return entropy(probabilities) * math.log10(2)


def negative_entropy(probabilities: list[float]) -> float:
    return -entropy(probabilities)


def negative_entropy_unguarded(probabilities: list[float]) -> float:
    return -entropy_unguarded(probabilities)


def entropy_zero_at_any_zero(probabilities: list[float]) -> float:
    return 0.0 if 0 in probabilities else entropy(probabilities)


def entropy_up_to_first_zero(probabilities: list[float]) -> float:
    return entropy_unguarded(probabilities[: [*probabilities, 0].index(0)])


def entropy_of_first_two(probabilities: list[float]) -> float:
    return entropy_unguarded([p for p in probabilities[:2] if p > 0])


def entropy_of_two_indexed(probabilities: list[float]) -> float:
    return entropy_of_first_two([probabilities[0], probabilities[1]])


def entropy_of_two_zero_at_a_zero(probabilities: list[float]) -> float:
    p, q = probabilities[0], probabilities[1]
    return entropy_unguarded([p, q]) if p and q else 0.0


def entropy_of_two_unpacked(probabilities: list[float]) -> float:
    p, q = probabilities
    return entropy([p, q])


def entropy_of_first_against_rest(probabilities: list[float]) -> float:
    return boolean_entropy(probabilities[0])


def entropy_unweighted(probabilities: list[float]) -> float:
    return -sum(math.log2(p) for p in probabilities if p > 0)


def entropy_scaled_to_one(probabilities: list[float]) -> float:
    return entropy(probabilities) / math.log2(max(len(probabilities), 2))


def boolean_entropy_in_nats(q: float) -> float:
    return boolean_entropy(q) * NATS_PER_BIT


def boolean_entropy_unguarded(q: float) -> float:
    return entropy_unguarded([q, 1 - q])


def boolean_entropy_guarded_at_zero(q: float) -> float:
    return boolean_entropy_unguarded(q) if q > 0 else 0.0


def boolean_entropy_guarded_at_one(q: float) -> float:
    return boolean_entropy_unguarded(q) if q < 1 else 0.0


def boolean_entropy_one_term(q: float) -> float:
    return weighted_surprise(q) if q > 0 else 0.0


def boolean_entropy_first_term_negative(q: float) -> float:
    return boolean_entropy_one_term(1 - q) - boolean_entropy_one_term(q)


def boolean_entropy_second_term_negative(q: float) -> float:
    return -boolean_entropy_first_term_negative(q)


def negative_boolean_entropy(q: float) -> float:
    return -boolean_entropy(q)
