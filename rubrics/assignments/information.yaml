format: 1
title: Information and entropy
exercises:
  self_information: 5
  expected_value: 5
  entropy: 5
  boolean_entropy: 5
  remainder: 5
  information_gain: 5
  split_information: 5
  gain_ratio: 5
  cost_sensitive_gain: 5
