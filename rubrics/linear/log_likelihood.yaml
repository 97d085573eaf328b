format: 1
id: log_likelihood
title: Log likelihood of a logistic classifier
formula: '\ell(w) = \sum_j \left[ y_j \ln h_j + (1 - y_j) \ln (1 - h_j) \right]'
uses: [linear_predict, sigmoid]
working: likelihood_working
checks:
  - name: Two guesses at even odds
    points: 1
    example:
      X: !array [[1], [2]]
      y: !python "np.array([0, 1])"
      weights: !array [0, 0]
    expect: -1.38629
  - name: Any number of rows and features
    points: 2.5
    generate: unsure_classifier
  - name: A classifier that is certain of some rows
    points: 1
    generate: confident_classifier
  - name: Over a thousand rows
    points: 0.5
    generate: many_labelled_rows
    cases: 2
mistakes:
  negated:
    code: [likelihood_negated, likelihood_negated_mean]
    hint: >-
      Your answer is positive: it is the cross-entropy loss. Can the logarithm of a probability be
      above 0?
  mean_over_rows:
    code: likelihood_averaged
    hint: >-
      You divide by the number of rows. The rows' probabilities multiply, so their logarithms simply
      add up.
  wrong_base:
    code: [likelihood_in_bits, likelihood_in_base_ten]
    hint: >-
      Every answer is the same multiple of the right one. Which base does your logarithm use? This
      one is natural.
  positives_only:
    code: likelihood_of_positives
    hint: >-
      Rows labelled 0 add nothing to your sum. What probability does the classifier give to their
      label?
  log_of_zero:
    code: likelihood_with_log_of_zero
    hint: >-
      When h rounds to exactly 1 you take ln 0, and multiplying that by 0 does not rescue it. Each
      row needs only one of the two logarithms.
  underflow:
    code: [likelihood_from_product, likelihood_from_product_with_numpy]
    hint: >-
      You are right on short data, but the product of many probabilities rounds to 0 before you take
      its logarithm. What is the logarithm of a product?
