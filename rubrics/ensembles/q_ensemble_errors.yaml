format: 1
id: q_ensemble_errors
kind: question
title: When voting helps
points: 1
prompt: >-
  Five classifiers are each right 80% of the time. When does their majority vote improve on that the
  most?
choices:
  a:
    text: When they all err on the same examples
    hint: If all five are wrong together, what does the vote say?
  b:
    text: When they are five copies of one classifier
    hint: Can copies ever outvote one another?
  c:
    text: "Never: a vote is only as good as its best member"
    hint: Work out the chance that three or more of five independent voters are wrong.
  d:
    text: When they tend to err on different examples
expect: d
