format: 1
id: q_feedback_none
kind: question
title: Learning with no feedback
points: 1
prompt: >-
  A shop sorts its customers into groups with similar baskets. Nobody has said what the groups
  should be. Which kind of learning is this?
choices:
  a:
    text: Supervised classification
    hint: Classification starts from examples whose classes are known. Are there any?
  b:
    text: Reinforcement learning
    hint: Is any action rewarded or punished?
  c:
    text: Supervised regression
    hint: Regression predicts a number that the examples supply. Is one supplied?
  d:
    text: Unsupervised learning
expect: d
