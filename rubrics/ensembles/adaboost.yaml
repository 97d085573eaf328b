format: 1
id: adaboost
title: AdaBoost
formula: 'z_k = \ln \frac{1 - \epsilon_k}{\epsilon_k}'
uses: [learn_stump, adaboost_reweight]
judge: is_boosted
seconds: 6
checks:
  - name: Up to three rounds
    points: 3.5
    generate: a_few_rounds
    cases: 20
  - name: Many rounds, with repeated values
    points: 4
    generate: many_rounds
    cases: 12
  - name: One stump gets every row right
    points: 2
    generate: one_stump_suffices
    cases: 12
  - name: A stump with one mistake is not perfect
    points: 0.5
    generate: one_odd_row
    cases: 3
mistakes:
  equal_votes:
    code: boost_with_equal_votes
    judge: fits_equal_votes
    hint: >-
      Your stumps are right, but they all get the same vote. A stump with a smaller error has
      earned more say.
  negative_votes:
    code: boost_with_negative_votes
    judge: fits_negative_votes
    hint: >-
      Your votes have the wrong sign, so the ensemble would contradict its stumps. Which way up is
      the fraction inside the logarithm?
  never_reweights:
    slip: false
    code: boost_without_reweighting
    judge: fits_no_reweighting
    hint: >-
      Every round uses the starting weights, so no stump attends to the last one's mistakes. Are
      the new weights carried into the next round?
  half_strength_update:
    code: boost_with_half_update
    judge: fits_half_update
    hint: >-
      Your weights move only half as far as they should. A ½ in the vote is fine, but the right
      rows must still shrink by ε / (1 − ε) against the wrong ones.
  zero_error_unguarded:
    code: boost_past_zero_error
    judge: is_boosted
    hint: >-
      Your boosting works until a stump makes no mistakes. Then ε is 0 and the vote has no finite
      value. What does the statement ask for in that case?
  goes_on_after_zero_error:
    code: boost_on_after_zero_error
    judge: fits_going_on
    hint: >-
      After a stump with no mistakes you keep boosting, though nothing is left to correct. What
      does the statement ask for when ε is 0?
equivalent:
  - line: return np.where(rows[:, feature] > threshold, sign, -sign)
    becomes: return np.where(rows[:, feature] >= threshold, sign, -sign)
    reason: No value lies on a threshold that is midway between two.
  - line: signed_weights = weights_for(len(labels), example_weights) * labels
    becomes: signed_weights = weights_for(len(labels), example_weights) / labels
    reason: The labels are ±1, so dividing by one is multiplying by it.
  - line: return int(features[best]), float(thresholds[best]), 1 if agreements[best] > 0 else -1
    becomes: return int(features[best]), float(thresholds[best]), 1 if agreements[best] >= 0 else -1
    reason: With an agreement of 0, both signs have the same error.
  - line: 'if error and accuracy:'
    becomes:
      - 'if error or accuracy:'
      - 'if accuracy:'
    reason: Boosting stops before an error of 0, and the best stump's error is never 1.
  - line: 'if error and accuracy:'
    becomes: 'if error:'
    reason: With every row wrong, none is multiplied.
  - line: return math.log((1 - error) / error)
    becomes: return math.log2((1 - error) / error)
    reason: The statement allows any base.
  - line: return [(stump, 1.0)]
    becomes: return [(stump, 2.0)]
    reason: The statement allows any positive vote.
  - line: thresholds = midpoint(ascending[features, places], ascending[features, places + 1])
    becomes: thresholds = midpoint(ascending[features, places], ascending[features, places + 0])
    reason: The statement allows any threshold that makes the same cut.
  - line: return np.where(middle < high, middle, low)
    becomes:
      - return np.where(middle < high, low, middle)
      - return np.where(middle > high, middle, low)
    reason: The statement allows any threshold that makes the same cut.
  - line: return np.where(middle < high, middle, low)
    becomes: return np.where(middle <= high, middle, low)
    reason: It differs only for neighbouring floats, where no fair case can sit.
