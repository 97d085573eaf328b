format: 1
title: Margins and ensembles
exercises:
  margin: 5
  support_vectors: 5
  kernel_matrix: 5
  weighted_vote: 5
  learn_stump: 10
  adaboost_reweight: 5
  adaboost: 10
  q_margin_distance: 2
  q_support_vectors: 1
  q_boosting_weights: 2
  q_ensemble_errors: 1
