format: 1
title: Evaluation and model selection
exercises:
  error_rate: 5
  empirical_loss: 5
  generalization_loss: 5
  regularized_cost: 5
  holdout_split: 10
  k_fold_indices: 10
  stratified_folds: 10
  cross_validation: 10
  select_model_size: 10
  learning_curve: 10
  polynomial_fit: 10
  bias_variance: 5
  q_spam_loss: 2
  q_whale_loss: 2
  q_peeking: 1
  q_iid: 1
  q_loss_line: 1
  q_loss_samples: 1
  q_loss_labels: 1
  q_loss_search: 1
  q_overfitting_risk: 1
