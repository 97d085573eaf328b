format: 1
title: Linear models
exercises:
  linear_predict: 5
  univariate_regression: 5
  normal_equation: 5
  squared_loss_gradient: 5
  batch_gradient_descent: 10
  stochastic_gradient_descent: 10
  minibatch_gradient_descent: 10
  weight_complexity: 5
  ridge_regression: 10
  lasso_regression: 10
  threshold_classify: 5
  perceptron_train: 10
  is_linearly_separable: 10
  sigmoid: 5
  sigmoid_derivative: 5
  logistic_squared_loss_step: 5
  log_likelihood: 5
  logistic_gradient_ascent: 10
