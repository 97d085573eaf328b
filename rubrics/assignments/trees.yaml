format: 1
title: Decision trees
exercises:
  plurality_value: 5
  tree_classify: 5
  learn_decision_tree: 10
  tree_to_rules: 5
  best_threshold: 10
  learn_numeric_tree: 10
  impute_missing: 10
  classify_with_missing: 10
  learn_model_tree: 10
  q_tree_bias: 1
  q_reads_rules: 1
  q_price_remainder: 2
  q_best_threshold: 2
  q_missing_weight: 2
  q_missing_class: 1
