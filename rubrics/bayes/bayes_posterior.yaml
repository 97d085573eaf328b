format: 1
id: bayes_posterior
title: Bayes' theorem
formula: 'P(h \mid D) = \frac{P(D \mid h)\,P(h)}{\sum_{g} P(D \mid g)\,P(g)}'
working: posterior_working
checks:
  - name: A positive test for a rare disease
    points: 1
    example: {priors: [0.008, 0.992], likelihoods: [0.98, 0.03]}
    expect: [0.2085, 0.7915]
  - name: Any number of hypotheses
    points: 2
    generate: priors_and_likelihoods
  - name: Zeros, a lone hypothesis and very unlikely data
    points: 2
    generate: zeros_and_rare_data
    cases: 30
mistakes:
  not_normalized:
    code: joint_probabilities
    hint: These are the products P(D | h) P(h), and they don't sum to 1. What does Bayes' theorem divide them by?
  ignores_priors:
    code: posterior_without_priors
    hint: Your answer treats all hypotheses as equally likely beforehand. Where do the priors come in?
  evidence_without_priors:
    code: posterior_over_summed_likelihoods
    hint: You divide by the plain sum of the likelihoods. In P(D), how much does each likelihood weigh?
equivalent:
  - line: log_joint = [log(prior) + log(likelihood) for prior, likelihood in zip(priors, likelihoods)]
    becomes: log_joint = [log(prior) + log(likelihood) for prior, likelihood in zip(likelihoods, priors)]
    reason: The two are treated alike, so their order cannot matter.
  - line: 'def normalize_logs(logs: ArrayLike, axis: int = 0) -> np.ndarray:'
    becomes: 'def normalize_logs(logs: ArrayLike, axis: int = -1) -> np.ndarray:'
    reason: The array has one axis.
  - line: largest = logs.max(axis=axis, keepdims=True)
    becomes: largest = logs.max(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes: return scores / scores.sum(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
