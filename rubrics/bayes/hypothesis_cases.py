"""Cases for Bayes' theorem, choosing a hypothesis, and classifying with the posterior."""

import math
from typing import Any

from grader.authoring import Draw
from reference.bayes import ml_hypothesis

Case = tuple[Any, ...]
LABEL_SETS = (["a", "b", "c", "d"], ["+", "-", "0", "?"], ["yes", "no", "maybe", "never"])


def shares(rng: Draw, count: int, units: int = 20) -> list[float]:
    """Positive multiples of 1/units that sum to 1."""
    cuts = [0, *sorted(rng.sample(range(1, units), count - 1)), units]
    return [(high - low) / units for low, high in zip(cuts, cuts[1:])]


def with_zero(rng: Draw, values: list[float]) -> list[float]:
    place = rng.randint(0, len(values))
    return [*values[:place], 0.0, *values[place:]]


def priors_and_likelihoods(rng: Draw, size: int) -> Case:
    count = rng.randint(2, 2 + size // 2)
    return shares(rng, count), [rng.number(0.1, 1) for _ in range(count)]


def zeros_and_rare_data(rng: Draw, size: int) -> Case | None:
    priors = shares(rng, rng.randint(1, 2 + size // 3))
    likelihoods = [rng.number(0.1, 1) for _ in priors]
    kind = rng.choice(["ruled out", "zero prior", "rare", "as drawn"])
    if size >= 9:  # So rare that the square of a likelihood would underflow.
        return priors, [float(f"{value}e-200") for value in likelihoods]
    if kind == "ruled out":
        likelihoods[rng.randrange(len(priors))] = 0.0
    elif kind == "zero prior":
        priors, likelihoods = with_zero(rng, priors), [*likelihoods, 1.0]
    elif kind == "rare":
        exponent = rng.choice([4, 9, 30])
        return priors, [float(f"{value}e-{exponent}") for value in likelihoods]
    evidence = sum(prior * value for prior, value in zip(priors, likelihoods))
    return (priors, likelihoods) if evidence > 0.05 else None


def tied_or_extreme_hypotheses(rng: Draw, size: int) -> Case | None:
    if rng.randint(0, 3):
        return zeros_and_rare_data(rng, size)
    pairs = [(0.25, 0.5), (0.5, 0.25), (0.25, rng.number(0, 0.4))]
    rng.shuffle(pairs)
    return [prior for prior, _ in pairs], [value for _, value in pairs]


def _likelihood_rows(rng: Draw, count: int, length: int) -> list[list[float]]:
    return [[rng.number(0.1, 1) for _ in range(length)] for _ in range(count)]


def few_observations(rng: Draw, size: int) -> Case:
    return (_likelihood_rows(rng, rng.randint(2, 3 + size // 3), rng.randint(2, 2 + size)),)


def impossible_observations(rng: Draw, size: int) -> Case | None:
    """The hypothesis that would have won is ruled out, or has a twin."""
    rows = _likelihood_rows(rng, rng.randint(1, 2 + size // 3), rng.randint(1, 2 + size // 3))
    best = rows[ml_hypothesis(rows)]
    if math.prod(best) < 1e-4:  # an epsilon inside the logarithm could change the winner
        return None
    if len(rows) > 1 and rng.randint(0, 3) < 3:
        best[rng.randrange(len(best))] = 0.0
    elif rng.randint(0, 1):
        rows.append(best[::-1])
    return (rows,) if max(map(math.prod, rows)) >= 1e-4 else None


def many_observations(rng: Draw, size: int) -> Case | None:
    """Coins of different bias and a long run of tosses, so that every product underflows."""
    biases = rng.sample([0.3, 0.4, 0.5, 0.6, 0.7], 3 + size // 6)
    heads = rng.randint(5, 11)
    tosses = [toss % 16 < heads for toss in range(1300)]
    rows = [[bias if head else round(1 - bias, 1) for head in tosses] for bias in biases]
    second, first = sorted(sum(map(math.log, row)) for row in rows)[-2:]
    return (rows,) if first - second > 1 else None


def growing_hypotheses(rng: Draw, size: int) -> Case:
    """Longer hypotheses make fewer errors, and come in any order."""
    count = rng.randint(2, 3 + size // 2)
    bits = sorted(rng.sample(range(1, 20 + 4 * size), count))
    errors = sorted(rng.sample(range(8 + size), count), reverse=True)
    order = rng.sample(range(count), count)
    return [bits[i] for i in order], [errors[i] for i in order], rng.choice([2, 3, 4, 6, 10])


def close_description_lengths(rng: Draw, size: int) -> Case:
    """Lengths within about a bit of each other, with fractions, ties and free errors."""
    price = rng.choice([0.5, 1.5, 2.25, 0, 7.5])
    errors = [rng.randint(0, 5) for _ in range(rng.randint(1, 2 + size // 2))]
    base = max(errors) * price + rng.choice([0, 10, 2000])
    return [base - wrong * price + rng.randint(0, 4) / 4 for wrong in errors], errors, price


def certain_predictions(rng: Draw, size: int) -> Case:
    labels = rng.choice(LABEL_SETS)[: rng.randint(2, 2 + size // 4)]
    posteriors = shares(rng, rng.randint(3, 4 + size // 2))
    return posteriors, [{rng.choice(labels): 1.0} for _ in posteriors]


def uncertain_predictions(rng: Draw, size: int) -> Case:
    labels = rng.choice(LABEL_SETS)[: rng.randint(2, 2 + size // 4)]
    posteriors = shares(rng, rng.randint(1, 3 + size // 3))
    if rng.randint(0, 4) == 4:
        posteriors = with_zero(rng, posteriors)
    predictions = []
    for _ in posteriors:
        named = rng.sample(labels, rng.randint(2, len(labels)))
        predictions.append(dict(zip(named, shares(rng, len(named), 10))))
    return posteriors, predictions


def uneven_posterior(rng: Draw, size: int) -> Case:
    """One hypothesis is far likelier than the rest, but far from certain."""
    posteriors = list(rng.choice([(0.75, 0.25), (0.65, 0.2, 0.15), (0.6, 0.2, 0.1, 0.1)]))
    rng.shuffle(posteriors)
    return posteriors, rng.choice(LABEL_SETS)[: len(posteriors)], rng.randint(0, 100 * size)


def shared_labels(rng: Draw, size: int) -> Case:
    """Two hypotheses share a label, two share a probability, and another has no chance."""
    a, b, c, d = rng.sample(rng.choice(LABEL_SETS), 4)
    pairs = [(0.32, a), (0.32, b), (0.31, b), (0.05, c), (0.0, d)]
    rng.shuffle(pairs)
    return [p for p, _ in pairs], [label for _, label in pairs], rng.randint(0, 100 * size)
