format: 1
id: learn_stump
title: Decision stump
formula: '\arg\min_h \sum_{i : h(\mathbf{x}_i) \neq y_i} w_i'
judge: is_best_stump
checks:
  - name: Rows of equal weight
    points: 3
    generate: evenly_weighted_rows
  - name: Rows of different weights
    points: 3
    generate: unevenly_weighted_rows
  - name: Repeated or close values, and weights of zero
    points: 2
    generate: repeated_values
    cases: 30
  - name: One label for every row is best
    points: 1
    generate: one_label_is_best
    cases: 15
  - name: Rows that weigh very little
    points: 0.5
    generate: one_heavy_row
    cases: 8
  - name: The best column may be the last
    points: 0.5
    generate: one_telling_column
    cases: 4
mistakes:
  ignores_weights:
    code: stump_by_count
    judge: fits_count
    hint: >-
      Your stump gets the fewest rows wrong, whatever they weigh. Boosting depends on a heavy row
      costing more than a light one.
  one_sign_only:
    code: stump_with_plus_sign
    judge: fits_plus_sign
    hint: >-
      Your stumps always predict +1 above the threshold. What if the large values belong to class
      -1?
  no_constant_stump:
    code: stump_that_cuts
    judge: fits_always_cutting
    hint: >-
      You find the best cut between the rows, but sometimes every cut is worse than predicting one
      label for all. Which threshold gives that stump?
  first_feature_only:
    code: stump_on_first_feature
    judge: fits_first_feature
    hint: You only ever use column 0. Does the search reach the other columns before it returns?
  inclusive_threshold:
    code: stump_read_inclusively
    judge: fits_inclusive
    hint: >-
      Your stump would be best if the test were x >= threshold. Here a value equal to the
      threshold is not above it.
equivalent:
  - line: signed_weights = weights_for(len(labels), example_weights) * labels
    becomes: signed_weights = weights_for(len(labels), example_weights) / labels
    reason: The labels are ±1, so dividing by one is multiplying by it.
  - line: return int(features[best]), float(thresholds[best]), 1 if agreements[best] > 0 else -1
    becomes: return int(features[best]), float(thresholds[best]), 1 if agreements[best] >= 0 else -1
    reason: With an agreement of 0, both signs have the same error.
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
