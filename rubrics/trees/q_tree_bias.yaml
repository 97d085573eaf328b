format: 1
id: q_tree_bias
kind: question
title: The bias of the tree learner
points: 1
prompt: What is the inductive bias of the greedy decision-tree learner?
choices:
  a:
    text: It can represent only conjunctions of attribute values
    hint: A tree has many paths to the same label. Which functions can it not express?
  b:
    text: It always returns the smallest tree that fits the examples
    hint: It never goes back on a choice of test. Can such a search promise that?
  c:
    text: It has none, since a tree can express any discrete function
    hint: Many trees fit the same examples, and the learner returns one. What decides which?
  d:
    text: It prefers short trees with high-gain tests near the root
expect: d
