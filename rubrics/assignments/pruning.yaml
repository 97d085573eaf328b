format: 1
title: Pruning
exercises:
  expected_counts: 5
  chi_squared_deviation: 5
  is_significant_split: 5
  chi_squared_prune: 10
  reduced_error_prune: 10
  rule_post_prune: 10
