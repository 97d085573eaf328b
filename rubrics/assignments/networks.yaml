format: 1
title: Neural networks
exercises:
  sigmoid_unit_gradient: 5
  forward_pass: 10
  network_loss: 5
  backpropagation_step: 10
  train_network: 10
  q_unit_gradient: 2
  q_linear_layers: 1
  q_random_restarts: 1
