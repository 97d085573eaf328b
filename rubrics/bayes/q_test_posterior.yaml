format: 1
id: q_test_posterior
kind: question
title: After a positive test
points: 2
prompt: >-
  A disease has the prior probability {prior}. A test is positive with probability {hit} for someone
  who has it, and {alarm} for someone who has not. What is the probability of the disease after a
  positive test?
given: {prior: 0.008, hit: 0.98, alarm: 0.03}
generate: ask_screening
answer: screening_posterior
places: 3
expect: 0.2085
mistakes:
  not_normalized:
    code: screening_joint
    hint: >-
      That is the chance of having the disease and testing positive. What does Bayes' theorem divide
      it by?
  uniform_prior:
    code: screening_even_prior
    hint: You have left out how rare the disease is.
