format: 1
title: Neural networks
exercises:
  sigmoid_unit_gradient: 5
  forward_pass: 10
  network_loss: 5
  backpropagation_step: 10
  train_network: 10
