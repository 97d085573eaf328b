format: 1
id: q_overfitting_risk
kind: question
title: What makes overfitting less likely
points: 1
prompt: Other things being equal, which change makes overfitting less likely?
choices:
  a:
    text: Fewer training examples
    hint: >-
      The notes say in one place that more examples raise the risk, which is a slip. Is a chance
      pattern easier to find in 10 rows or in 10,000?
  b:
    text: More training examples
  c:
    text: More input attributes
    hint: Each extra attribute is another chance to fit an accident.
  d:
    text: A larger hypothesis space
    hint: With more hypotheses, is it more or less likely that one fits by luck?
expect: b
