format: 1
id: bayes_optimal_classify
title: The Bayes-optimal classifier
formula: '\arg\max_t \sum_h P(t \mid h)\,P(h \mid D)'
judge: is_most_probable_label
working: optimal_working
checks:
  - name: Two hypotheses outvote the MAP hypothesis
    points: 1
    example: {posteriors: [0.4, 0.3, 0.3], predictions: [{"+": 1.0}, {"-": 1.0}, {"-": 1.0}]}
    expect: "-"
  - name: Hypotheses that each give one label
    points: 2
    generate: certain_predictions
    cases: 40
  - name: Hypotheses that give probabilities
    points: 2
    generate: uncertain_predictions
    cases: 60
mistakes:
  no_sum_over_hypotheses:
    code: label_of_largest_term
    judge: fits_largest_term
    hint: You take the largest single product P(t | h) P(h | D). The notes print it that way, but they have dropped a sum. Which hypotheses should count towards each label?
  map_hypothesis_only:
    slip: false
    code: label_of_map_hypothesis
    judge: fits_map_hypothesis
    hint: You ask only the most probable hypothesis. Could several less probable ones outweigh it together?
  unweighted_vote:
    slip: false
    code: label_of_equal_vote
    judge: fits_equal_vote
    hint: Every hypothesis has the same say in your vote. How much should each one count?
