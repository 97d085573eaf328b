format: 1
id: q_bias_free
kind: question
title: A learner with no bias
points: 1
prompt: >-
  Candidate elimination is given a hypothesis space that holds every possible concept. How does its
  version space vote on an instance that it has not seen?
choices:
  a:
    text: Exactly half of the hypotheses say yes
  b:
    text: Unanimously, once there are enough other examples
    hint: >-
      Take any consistent concept and flip its label on this one instance. Is it still consistent?
  c:
    text: Mostly for the commonest label in the training set
    hint: Does anything in this space tie one instance's label to another's?
  d:
    text: It cannot vote, because the version space is empty
    hint: With every concept available, can none of them fit noise-free examples?
expect: a
