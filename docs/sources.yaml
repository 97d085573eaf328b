# Where in the notes each entry of the catalogue comes from: notes, then heading, then names.
# errata.md says which notes these are. `python docs/make_catalogue.py` reads this file.
Supervised learning:
  Task of supervised learning: polynomial_fit basis_fit sinusoid_fit simplest_consistent_polynomial
  The decision tree representation: tree_classify is_leaf root_test tree_nodes
  Expressiveness of decision trees: tree_to_dnf
  Decision-tree learning algorithm: learn_decision_tree plurality_value matching_rows learning_curve
  Choosing attribute tests: >-
    entropy boolean_entropy remainder information_gain column_entropy group_by_value
    q_uniform_entropy q_loaded_coin
  Generalization and overfitting: expected_counts split_counts chi_squared_prune q_overfitting_risk
  Evaluating and choosing the best hypothesis: >-
    error_rate holdout_split k_fold_indices cross_validation leave_one_out three_way_split q_iid
    q_peeking
  Model selection: select_model_size tree_size truncate_tree
  From error rates to loss: >-
    InputLoss utility_loss generalization_loss empirical_loss minimize_generalization_loss
    minimize_empirical_loss cost_table_loss q_spam_loss q_loss_line q_loss_samples q_loss_labels
    q_loss_search
  Regularization: regularized_cost minimize_regularized_cost
  Theory of learning: is_approximately_correct pac_failure_bound pac_sample_size
  Learning decision lists: >-
    decision_list_classify learn_decision_list count_k_conjunctions decision_list_count_bound
    decision_list_sample_size q_conjunction_tests q_decision_list
  Univariate linear regression: >-
    univariate_regression linear_squared_error squared_loss_gradient gradient_descent
    batch_gradient_descent stochastic_gradient_descent q_loss_minimum q_weight_update_order
  Multivariate linear regression: >-
    linear_predict normal_equation weight_complexity ridge_regression lasso_regression
    constrained_regression q_sparse_penalty
  Linear classifiers with a hard threshold: >-
    threshold_classify perceptron_train perceptron_training_curve is_linearly_separable
    q_earthquake q_perceptron_update
  Linear classification with logistic regression: >-
    sigmoid sigmoid_derivative logistic_predict logistic_squared_loss_step
Revision:
  Definition 1.2: q_agent_critic q_agent_explorer q_feedback_reward q_feedback_none
  Definition 2.2: all_conjunctions
  Definition 2.3: satisfies
  Definition 2.4: is_consistent
  Definition 2.5: more_general_or_equal
  Definition 2.6: strictly_more_general
  Theorem 2.1: find_s
  Theorem 2.4: list_then_eliminate
  Theorem 2.5: version_space_between
  Theorem 2.6: >-
    candidate_elimination minimal_generalizations minimal_specializations halving_query
    halving_query_bound
  Theorems 2.7 and 2.8: version_space_classify
  Theorem 2.9: rote_classify q_bias_free q_bias_of_elimination
  Theorem 3.1: learn_decision_tree plurality_value
  Definition 3.1: entropy boolean_entropy
  Definition 3.2: information_gain
  Theorem 3.2: shortest_consistent_tree tree_depth q_tree_bias
  Section 3.2: overfits learn_tree_with_early_stopping tree_description_length mdl_tree
  Theorem 3.3: reduced_error_prune single_prunings tree_errors
  Theorem 3.4: tree_to_rules rule_post_prune rule_accuracy classify_with_rules
  Definition 3.4: gain_ratio split_information
  Section 3.3: >-
    cost_sensitive_gain exponential_cost_gain impute_missing learn_imputing_tree
    classify_by_imputing learn_fractional_tree discretize
  Definition 4.1: signed_perceptron_train sign_classify perceptron_until_consistent
  Definition 4.2: linear_unit_gradient delta_rule_step
  Definition 4.3: stochastic_gradient_descent q_linear_layers
  Definition 4.4: sigmoid_unit_gradient network_loss q_unit_gradient
  Definition 4.5: >-
    forward_pass backpropagation_step train_network network_gradients random_network
    train_with_restarts q_random_restarts
  End of section 4: >-
    penalized_network_loss weight_decay_step network_slopes network_slope_loss slope_loss_gradients
    train_on_slopes tied_weights_step q_hidden_layer_power
  Theorem 5.1: bayes_posterior map_hypothesis ml_hypothesis q_test_posterior q_map_and_ml
  Theorem 5.2: chain_rule_probability inclusion_exclusion marginal_probability
  Theorem 5.3: brute_force_map concept_posterior
  After theorem 5.3: >-
    least_squares_hypothesis gaussian_noise_log_likelihood log_likelihood logistic_gradient_ascent
  Section 5.1: >-
    mdl_hypothesis two_part_code_length bayes_optimal_classify predictive_distribution
    gibbs_classify bayes_optimal_error gibbs_expected_error q_bayes_optimal
  Section 5.2: naive_bayes_posterior naive_bayes_classify
  Theorem 5.4: NaiveBayes learn_naive_bayes naive_bayes_probabilities naive_bayes_predict m_estimate
  Theorem 5.5: em_responsibilities em_step em_gaussian_means mixture_log_likelihood
  Theorem 5.6: expectation_maximization em_q_function gaussian_log_density q_gaussian_density
  Start of section 6: learn_by_queries teaching_set
  Definition 6.1: true_error
  Definition 6.2: is_epsilon_exhausted
  Theorem 6.1: pac_failure_bound
  Theorem 6.2: pac_sample_size q_pac_examples
  Theorem 6.3: conjunction_sample_size
  Definition 6.4: agnostic_sample_size q_agnostic_examples
  Definition 6.5: dichotomies
  Definition 6.6: realizes_dichotomy
  Definition 6.7: shatters
  Definition 6.8: vc_dimension q_vc_meaning
  Theorem 6.4: vc_dimension_bound
  Definition 6.9: vc_sample_size q_vc_examples
Basic models:
  Equivalent logic program: tree_to_logic_program q_reads_rules
  Searching for a good decision tree: label_distribution
  Choices in implementing the algorithm: >-
    error_reduction best_two_way_split learn_two_way_tree two_way_classify
  Handling overfitting: bagging average_hypotheses average_distributions
  Gradient descent for linear regression: stochastic_gradient_descent
  Gradient descent for linear classifiers: activation_descent activation_squared_error
  Simple example: q_sigmoid_values q_sigmoid_errors
  Linearly separable: is_linearly_separable
  Learning probabilities: naive_bayes_from_counts naive_bayes_text learn_naive_bayes_text
Learning from examples:
  Expressiveness of decision trees: tree_from_truth_table
  Hypothesis spaces: count_boolean_functions count_conjunctions q_boolean_functions
  Choosing attribute tests: >-
    self_information q_bag_entropy q_patrons_remainder q_patrons_gain q_hungry_gain
    q_full_type_gain q_full_wait_gain
  Performance measurement: learning_curve
  Generalization and overfitting: >-
    chi_squared_deviation is_significant_split chi_squared_degrees_of_freedom
    chi_squared_critical_value chi_squared_prune q_expected_counts q_deviation q_critical_values
    q_prune_decision
  Missing data: >-
    classify_with_missing domains_with_missing learn_fractional_tree q_missing_weight
    q_missing_class
  Multivalued attributes: gain_ratio split_information q_patrons_gain_ratio q_id_attribute
  Numeric input attributes: >-
    best_threshold threshold_remainders learn_numeric_tree numeric_tree_classify learn_mixed_tree
    Interval discretize equal_frequency_cuts q_price_remainder q_best_threshold
  Numeric output attributes: learn_model_tree model_tree_predict
  Evaluating and choosing the best hypothesis: stratified_folds
  Model selection: cross_validation_wrapper select_model_size
  From error rates to loss: absolute_loss squared_error_loss zero_one_loss
  Regularization: select_regularization chi_squared_relevance
Learning:
  Types of learning: q_deduction
  Learners: q_feedback_few_labels
  Experience data set: learn_tree_per_pattern
  Regression: linear_mean_squared_error normal_equation q_normal_equation
  Gradient descent regression: squared_loss_gradient q_prediction_loss q_loss_gradient
  Stochastic gradient descent: minibatch_gradient_descent shuffled_minibatch_descent
  Regression based classification: least_squares_classifier
  Interpreting weight vectors: weight_input_angle q_dot_product_angle
  Learning a tree from examples: q_raining_gain
  Quantity of information: self_information
  Expectation: expected_value q_expected_pick
  Tree question entropy: q_node_entropy
  Information gain examples: q_mammal_gain q_type_gain
  Features and overlearning: q_die_surprise
  χ² test: chi_squared_p_value chi_squared_critical_value q_degrees_of_freedom q_early_stopping
  χ² test example: q_flying_expected q_mammal_deviation q_deviation_cdf q_cdf_significance
  More thoughts on decision trees: best_threshold
  Loss: least_loss_label q_whale_loss
  Regularization: akaike_criterion bayesian_criterion
  Reducing model complexity: >-
    select_features principal_components project_on_components isomap geodesic_distances
    classical_scaling q_nonlinear_reduction
  Non-parametric models: q_nonparametric
  Nearest neighbor models: >-
    minkowski_distance knn_classify build_kd_tree kd_tree_nearest lsh_buckets lsh_nearest
    random_directions neighborhood_edge q_distances q_neighborhood_edge
  Support vector machines: >-
    margin signed_distances support_vectors kernel_matrix polynomial_features train_svm
    SupportVectorMachine svm_scores svm_weights q_margin_distance q_support_vectors
  Bias and variance: bias_variance
  Ensemble learning: learn_stump stump_predict q_ensemble_errors
  Adaptive boosting: >-
    adaboost adaboost_reweight adaboost_vote_weight adaboost_classify weighted_vote
    q_boosting_weights
  Similarity: violated_metric_axioms q_squared_metric
  Euclidean distance: squared_distortion
  Scaling variables: z_score z_normalized_distortion
  Mahalanobis distortion: mahalanobis_distortion covariance_matrix
  k-means clustering: k_means random_centers train_codebook k_means_restarts
  Quantizing: quantize codebook_distortion
  A supervised k-means classifier: train_class_codebooks
  VQ classification: vq_classify
Not in the notes:
  for real tables: table_from_arrays observed_domains
