format: 1
id: q_bayes_optimal
kind: question
title: The Bayes-optimal prediction
points: 2
prompt: >-
  Three hypotheses have the posteriors {posteriors}. They give a new instance these probabilities of
  being positive: {chances}. What probability of positive does the Bayes-optimal classifier use?
given: {posteriors: [0.4, 0.35, 0.25], chances: [0.9, 0.2, 0.1]}
generate: ask_committee
answer: committee_chance
places: 3
expect: 0.455
mistakes:
  no_sum_over_hypotheses:
    code: committee_largest_term
    hint: >-
      That is the largest single product. The notes print the rule that way, but they have dropped a
      sum.
  map_only:
    code: committee_likeliest_member
    hint: That is what the most probable hypothesis says. The others have a say too.
