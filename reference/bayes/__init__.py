"""Bayesian learning: posteriors over hypotheses, naive Bayes and expectation maximisation."""

from reference.bayes.classifiers import (
    bayes_optimal_classify,
    bayes_optimal_error,
    gibbs_classify,
    gibbs_expected_error,
    predictive_distribution,
)
from reference.bayes.hypotheses import (
    brute_force_map,
    concept_posterior,
    gaussian_noise_log_likelihood,
    least_squares_hypothesis,
    map_hypothesis,
    mdl_hypothesis,
    ml_hypothesis,
    two_part_code_length,
)
from reference.bayes.mixtures import (
    em_gaussian_means,
    em_q_function,
    em_responsibilities,
    em_step,
    expectation_maximization,
    mixture_log_likelihood,
)
from reference.bayes.naive import (
    m_estimate,
    naive_bayes_classify,
    naive_bayes_from_counts,
    naive_bayes_posterior,
    naive_bayes_text,
)
from reference.bayes.naive_model import (
    NaiveBayes,
    learn_naive_bayes,
    learn_naive_bayes_text,
    naive_bayes_predict,
    naive_bayes_probabilities,
)
from reference.bayes.probability import (
    bayes_posterior,
    chain_rule_probability,
    gaussian_log_density,
    inclusion_exclusion,
    marginal_probability,
)

__all__ = [
    "NaiveBayes",
    "bayes_optimal_classify",
    "bayes_optimal_error",
    "bayes_posterior",
    "brute_force_map",
    "chain_rule_probability",
    "concept_posterior",
    "em_gaussian_means",
    "em_q_function",
    "em_responsibilities",
    "em_step",
    "expectation_maximization",
    "gaussian_log_density",
    "gaussian_noise_log_likelihood",
    "gibbs_classify",
    "gibbs_expected_error",
    "inclusion_exclusion",
    "learn_naive_bayes",
    "learn_naive_bayes_text",
    "least_squares_hypothesis",
    "m_estimate",
    "map_hypothesis",
    "marginal_probability",
    "mdl_hypothesis",
    "mixture_log_likelihood",
    "ml_hypothesis",
    "naive_bayes_classify",
    "naive_bayes_from_counts",
    "naive_bayes_posterior",
    "naive_bayes_predict",
    "naive_bayes_probabilities",
    "naive_bayes_text",
    "predictive_distribution",
    "two_part_code_length",
]
