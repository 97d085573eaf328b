format: 1
id: perceptron_until_consistent
title: The perceptron, until it is consistent
uses: [perceptron_train, threshold_classify, linear_predict]
checks:
  - name: Two points on a line
    points: 1
    example: {X: !array [[1], [3]], y: !python "np.array([0, 1])", weights: !array [0, 0], learning_rate: 0.5, max_epochs: 100}
    expect: [[-1.5, 0.5], 5]
  - name: Separable classes
    points: 5
    generate: epochs_to_spare
  - name: Just enough epochs, or one too few
    points: 2
    generate: epochs_at_the_limit
  - name: Weights that are right from the start, and classes that no line separates
    points: 2
    generate: nothing_to_gain
    cases: 16
mistakes:
  counts_the_checking_pass:
    code: consistent_after_a_clean_pass
    hint: >-
      You count the pass in which nothing changes. The weights were already right before it.
  trains_before_checking:
    code: consistent_after_at_least_one
    hint: You always make one epoch. What if the starting weights get every row right?
  last_epoch_unchecked:
    code: consistent_before_the_last
    hint: You give up without looking at the weights that the last allowed epoch gave.
equivalent:
  - line: return np.where(linear_predict(X, weights) >= 0, 1, 0)
    becomes: return np.where(1, linear_predict(X, weights) >= 0, 0)
    reason: It gives True and False, which stand for 1 and 0.
  - line: w = w + learning_rate * (label - prediction) * x
    becomes: w = w + learning_rate / (label - prediction) * x
    reason: The difference is ±1 here, so dividing by it is multiplying by it.
  - line: 'while not np.array_equal(classify(X, w), y):'
    becomes: 'while not np.array_equal(y, classify(X, w)):'
    reason: Equality is symmetric.
