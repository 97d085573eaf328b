format: 1
id: q_feedback_few_labels
kind: question
title: Learning from a few labels
points: 1
prompt: >-
  A learner uses 200 photographs labelled with a species together with 50,000 that have no label.
  Which kind of learning is this?
choices:
  a:
    text: Unsupervised learning
    hint: That would make no use of the 200 labels.
  b:
    text: Semi-supervised learning
  c:
    text: Fully supervised learning
    hint: That would make no use of the 50,000 other photographs.
  d:
    text: Reinforcement learning
    hint: A label gives the right output. It is not a reward for an action.
expect: b
