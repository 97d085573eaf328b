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
