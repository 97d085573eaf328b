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
  q_die_surprise: 2
  q_uniform_entropy: 2
  q_loaded_coin: 2
  q_bag_entropy: 2
  q_node_entropy: 2
  q_expected_pick: 2
  q_patrons_remainder: 2
  q_patrons_gain: 2
  q_type_gain: 2
  q_raining_gain: 2
  q_hungry_gain: 2
  q_full_type_gain: 2
  q_full_wait_gain: 2
  q_mammal_gain: 2
  q_patrons_gain_ratio: 2
  q_id_attribute: 1
