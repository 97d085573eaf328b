format: 1
id: ml_hypothesis
title: The maximum likelihood hypothesis
formula: 'h_{\mathrm{ML}} = \arg\max_h \sum_d \ln P(d \mid h)'
judge: is_ml_index
checks:
  - name: Two heads and a tail favour the fair coin
    points: 1
    example: {likelihoods: [[0.9, 0.9, 0.1], [0.5, 0.5, 0.5]]}
    expect: 1
  - name: A few observations
    points: 2
    generate: few_observations
    cases: 40
  - name: Impossible observations and ties
    points: 1
    generate: impossible_observations
  - name: Over a thousand observations
    points: 1
    generate: many_observations
    cases: 8
mistakes:
  adds_probabilities:
    code: ml_by_sum
    judge: fits_ml_by_sum
    hint: You add the probabilities. How do the probabilities of independent observations combine?
  underflow:
    code: ml_by_product
    judge: fits_ml_by_product
    hint: You are right on short data, but a long product rounds to 0 for every hypothesis. What turns a product into a sum?
  skips_zeros:
    code: ml_skipping_zeros
    judge: fits_ml_skipping_zeros
    hint: You skip a probability of 0, as if it were 1. How likely is the data under a hypothesis that calls part of it impossible?
equivalent:
  - line: return math.log(probability) if probability > 0 else -math.inf
    becomes: return math.log2(probability) if probability > 0 else -math.inf
    reason: It scales all the scores alike, so the same one is best.
