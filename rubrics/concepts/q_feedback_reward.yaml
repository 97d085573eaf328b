format: 1
id: q_feedback_reward
kind: question
title: Learning from the final result
points: 1
prompt: >-
  A program plays whole games of draughts and is told only whether it won. Which kind of learning is
  this?
choices:
  a:
    text: Reinforcement learning
  b:
    text: Supervised learning
    hint: Is the program told the right move for any position?
  c:
    text: Unsupervised learning
    hint: The program does get some feedback, though late.
  d:
    text: Semi-supervised learning
    hint: >-
      That needs some inputs labelled with their right outputs. Does any position come with one?
expect: a
