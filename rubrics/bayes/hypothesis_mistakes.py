"""Known mistakes in choosing and combining hypotheses.

A `fits_` function tells whether an answer could come from its mistake under any tie-break.
"""

import math
import random
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from grader.authoring import as_label, as_list
from reference.bayes import bayes_optimal_classify, predictive_distribution
from rubrics.bayes.judges import (
    Numbers,
    Predictions,
    follows_posterior,
    is_top,
    log_product,
    read_index,
)


def _tops_list(got: Any, scores: Numbers) -> bool:
    return is_top(scores[read_index(got, len(scores))], scores)


def _tops_dict(got: Any, scores: Mapping[str, float]) -> bool:
    return is_top(scores.get(as_label(got), -1), scores.values())


def joint_probabilities(priors: Numbers, likelihoods: Numbers) -> list[float]:
    return [prior * likelihood for prior, likelihood in zip(priors, likelihoods)]


def posterior_without_priors(priors: Numbers, likelihoods: Numbers) -> list[float]:
    return [likelihood / sum(likelihoods) for likelihood in likelihoods]


def posterior_over_summed_likelihoods(priors: Numbers, likelihoods: Numbers) -> list[float]:
    return [joint / sum(likelihoods) for joint in joint_probabilities(priors, likelihoods)]


def map_by_likelihood(priors: Numbers, likelihoods: Numbers) -> int:
    return int(np.argmax(likelihoods))


def fits_map_by_likelihood(got: Any, priors: Numbers, likelihoods: Numbers) -> bool:
    return _tops_list(got, likelihoods)


def map_by_sum(priors: Numbers, likelihoods: Numbers) -> int:
    return int(np.argmax(np.add(priors, likelihoods)))


def fits_map_by_sum(got: Any, priors: Numbers, likelihoods: Numbers) -> bool:
    return _tops_list(got, np.add(priors, likelihoods).tolist())


def largest_joint(priors: Numbers, likelihoods: Numbers) -> float:
    return max(joint_probabilities(priors, likelihoods))


def largest_posterior(priors: Numbers, likelihoods: Numbers) -> float:
    return largest_joint(priors, likelihoods) / sum(joint_probabilities(priors, likelihoods))


def ml_by_sum(likelihoods: Sequence[Numbers]) -> int:
    return int(np.argmax([sum(row) for row in likelihoods]))


def fits_ml_by_sum(got: Any, likelihoods: Sequence[Numbers]) -> bool:
    return _tops_list(got, [sum(row) for row in likelihoods])


def ml_by_product(likelihoods: Sequence[Numbers]) -> int:
    return int(np.argmax([math.prod(row) for row in likelihoods]))


def fits_ml_by_product(got: Any, likelihoods: Sequence[Numbers]) -> bool:
    products = [math.prod(row) for row in likelihoods]
    return max(products) < 1e-300 or _tops_list(got, products)


def ml_skipping_zeros(likelihoods: Sequence[Numbers]) -> int:
    return int(np.argmax(_logs_without_zeros(likelihoods)))


def fits_ml_skipping_zeros(got: Any, likelihoods: Sequence[Numbers]) -> bool:
    return _tops_list(got, _logs_without_zeros(likelihoods))


def _logs_without_zeros(likelihoods: Sequence[Numbers]) -> list[float]:
    return [log_product([p or 1 for p in row]) for row in likelihoods]


def mdl_by_errors(bits: Numbers, errors: Numbers, bits_per_error: float) -> int:
    return int(np.argmin(errors))


def fits_mdl_by_errors(got: Any, bits: Numbers, errors: Numbers, bits_per_error: float) -> bool:
    return _tops_list(got, [-wrong for wrong in errors])


def mdl_at_one_bit(bits: Numbers, errors: Numbers, bits_per_error: float) -> int:
    return int(np.argmin(np.add(bits, errors)))


def fits_mdl_at_one_bit(got: Any, bits: Numbers, errors: Numbers, bits_per_error: float) -> bool:
    return _tops_list(got, [-own - wrong for own, wrong in zip(bits, errors)])


def mdl_longest(bits: Numbers, errors: Numbers, bits_per_error: float) -> int:
    return int(np.argmax([own + wrong * bits_per_error for own, wrong in zip(bits, errors)]))


def fits_mdl_longest(got: Any, bits: Numbers, errors: Numbers, bits_per_error: float) -> bool:
    return _tops_list(got, [own + wrong * bits_per_error for own, wrong in zip(bits, errors)])


def _top_label(scores: Mapping[str, float]) -> str:
    return max(scores, key=lambda label: scores[label])


def _largest_terms(posteriors: Numbers, predictions: Predictions) -> dict[str, float]:
    terms: dict[str, float] = defaultdict(float)
    for posterior, prediction in zip(posteriors, predictions):
        for label, probability in prediction.items():
            terms[label] = max(terms[label], posterior * probability)
    return terms


def label_of_largest_term(posteriors: Numbers, predictions: Predictions) -> str:
    return _top_label(_largest_terms(posteriors, predictions))


def fits_largest_term(got: Any, posteriors: Numbers, predictions: Predictions) -> bool:
    return _tops_dict(got, _largest_terms(posteriors, predictions))


def label_of_map_hypothesis(posteriors: Numbers, predictions: Predictions) -> str:
    return _top_label(predictions[int(np.argmax(posteriors))])


def fits_map_hypothesis(got: Any, posteriors: Numbers, predictions: Predictions) -> bool:
    pairs = zip(posteriors, predictions)
    return any(is_top(p, posteriors) and _tops_dict(got, prediction) for p, prediction in pairs)


def label_of_equal_vote(posteriors: Numbers, predictions: Predictions) -> str:
    return bayes_optimal_classify(_uniform(posteriors), predictions)


def fits_equal_vote(got: Any, posteriors: Numbers, predictions: Predictions) -> bool:
    return _tops_dict(got, predictive_distribution(_uniform(posteriors), predictions))


def _uniform(posteriors: Numbers) -> list[float]:
    return [1 / len(posteriors)] * len(posteriors)


def gibbs_always_map(posteriors: Numbers, labels: Sequence[str], seed: int) -> str:
    return labels[int(np.argmax(posteriors))]


def gibbs_uniform(posteriors: Numbers, labels: Sequence[str], seed: int) -> str:
    return random.Random(seed).choice(labels)


def fits_uniform_draws(got: Any, posteriors: Numbers, labels: Sequence[str], seed: int) -> bool:
    follows_posterior(got, _uniform(posteriors), labels, seed)
    return len(set(map(as_label, as_list(got)))) > 1


def gibbs_unseeded(posteriors: Numbers, labels: Sequence[str], seed: int) -> str:
    return random.choices(labels, posteriors)[0]


def varies_with_one_seed(f: Callable[..., Any]) -> bool:
    return len({as_label(f([0.5, 0.5], ["a", "b"], 1)) for _ in range(40)}) > 1


def gibbs_looked_up_by_probability(posteriors: Numbers, labels: Sequence[str], seed: int) -> str:
    (drawn,) = random.Random(seed).choices(posteriors, posteriors)
    return labels[list(posteriors).index(drawn)]


def fits_first_of_equals(got: Any, posteriors: Numbers, labels: Sequence[str], seed: int) -> None:
    found = [labels[list(posteriors).index(p)] for p in posteriors]
    follows_posterior(got, posteriors, found, seed)
