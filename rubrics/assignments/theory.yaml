format: 1
title: Learning theory
exercises:
  count_boolean_functions: 5
  count_conjunctions: 5
  count_k_conjunctions: 5
  true_error: 5
  is_epsilon_exhausted: 5
  pac_failure_bound: 5
  pac_sample_size: 5
  agnostic_sample_size: 5
  decision_list_classify: 5
  learn_decision_list: 10
  shatters: 5
  vc_dimension: 10
  vc_sample_size: 5
  q_boolean_functions: 2
  q_conjunction_tests: 2
  q_pac_examples: 2
  q_agnostic_examples: 2
  q_vc_examples: 2
  q_decision_list: 1
  q_vc_meaning: 1
