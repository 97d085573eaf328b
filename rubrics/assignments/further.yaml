format: 1
title: Further exercises
exercises:
  learn_mixed_tree: 10
  least_loss_label: 5
  perceptron_until_consistent: 10
  network_slopes: 10
  learn_naive_bayes: 10
  project_on_components: 5
  geodesic_distances: 10
  q_deduction: 1
  q_hidden_layer_power: 1
  q_nonparametric: 1
