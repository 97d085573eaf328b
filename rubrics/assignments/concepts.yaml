format: 1
title: Concept learning
exercises:
  satisfies: 5
  is_consistent: 5
  more_general_or_equal: 5
  find_s: 10
  list_then_eliminate: 10
  candidate_elimination: 10
  version_space_classify: 5
  halving_query: 5
  q_feedback_reward: 1
  q_feedback_none: 1
  q_feedback_few_labels: 1
  q_agent_critic: 1
  q_agent_explorer: 1
  q_bias_free: 1
  q_bias_of_elimination: 1
