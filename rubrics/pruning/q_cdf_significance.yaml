format: 1
id: q_cdf_significance
kind: question
title: Reading a cdf
points: 1
prompt: >-
  The χ² cdf at a split's deviation is 0.88. At which of the levels 5% and 10% is the split
  significant?
choices:
  a:
    text: At neither
  b:
    text: At both
    hint: The notes call this split probably significant, but work out its p-value and compare.
  c:
    text: At 10% only
    hint: What is the chance of a deviation at least this large? Compare that with 0.10.
  d:
    text: At 5% only
    hint: The 5% level is the stricter one. Can a split pass it and fail the other?
expect: a
