format: 1
id: q_missing_class
kind: question
title: Classifying from the weights
points: 1
prompt: >-
  Weighted descent sends a query with missing values to three leaves: weight 1/3 to a No leaf just
  below the Hungry test, and 1/3 each to a No leaf and a Yes leaf further down. How is the query
  classified?
choices:
  a:
    text: Yes, since the path through the known values ends there
    hint: The known values lead to more than one leaf. What is done with the weights?
  b:
    text: It is a tie, since the three leaves weigh the same
    hint: The choice is between labels, not between leaves.
  c:
    text: No, since that label has the most weight in total
  d:
    text: It cannot be classified until the gaps are filled in
    hint: Weighted descent exists so that the gaps can stay.
expect: c
