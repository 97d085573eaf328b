format: 1
id: map_hypothesis
title: The MAP hypothesis
formula: 'h_{\mathrm{MAP}} = \arg\max_h P(D \mid h)\,P(h)'
uses: [bayes_posterior]
judge: is_map_index
working: posterior_working
checks:
  - name: A rare disease stays unlikely after one positive test
    points: 1
    example: {priors: [0.008, 0.992], likelihoods: [0.98, 0.03]}
    expect: 1
  - name: Any number of hypotheses
    points: 2
    generate: priors_and_likelihoods
    cases: 30
  - name: Ties, zeros and very unlikely data
    points: 2
    generate: tied_or_extreme_hypotheses
    cases: 30
mistakes:
  ignores_priors:
    slip: false
    code: map_by_likelihood
    judge: fits_map_by_likelihood
    hint: You pick the largest likelihood, which gives the maximum likelihood hypothesis. What else does MAP take into account?
  adds_prior:
    code: map_by_sum
    judge: fits_map_by_sum
    hint: You add the prior and the likelihood. Only their logarithms add; how do the probabilities themselves combine?
  returns_probability:
    code: [largest_joint, largest_posterior]
    hint: You return the best hypothesis's probability. The answer is its position in the list.
equivalent:
  - line: return math.log(probability) if probability > 0 else -math.inf
    becomes: return math.log2(probability) if probability > 0 else -math.inf
    reason: It scales all the scores alike, so the same one is best.
  - line: 'def normalize_logs(logs: ArrayLike, axis: int = 0) -> np.ndarray:'
    becomes: 'def normalize_logs(logs: ArrayLike, axis: int = -1) -> np.ndarray:'
    reason: The array has one axis.
  - line: largest = logs.max(axis=axis, keepdims=True)
    becomes: largest = logs.max(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes:
      - return scores * scores.sum(axis=axis, keepdims=True)
      - return scores / scores.mean(axis=axis, keepdims=True)
    reason: It scales all the scores alike, so the same one is best.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes: return scores / scores.sum(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: log_joint = [log(prior) + log(likelihood) for prior, likelihood in zip(priors, likelihoods)]
    becomes: log_joint = [log(prior) + log(likelihood) for prior, likelihood in zip(likelihoods, priors)]
    reason: The two are treated alike, so their order cannot matter.
