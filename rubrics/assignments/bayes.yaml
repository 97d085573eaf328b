format: 1
title: Bayesian learning
exercises:
  bayes_posterior: 5
  map_hypothesis: 5
  ml_hypothesis: 5
  mdl_hypothesis: 5
  bayes_optimal_classify: 5
  gibbs_classify: 5
  m_estimate: 5
  naive_bayes_posterior: 10
  naive_bayes_text: 10
  em_responsibilities: 5
  em_step: 10
  em_gaussian_means: 10
  q_test_posterior: 2
  q_bayes_optimal: 2
  q_gaussian_density: 2
  q_map_and_ml: 1
