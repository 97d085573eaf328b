format: 1
id: q_iid
kind: question
title: Independent and identically distributed
points: 1
prompt: What does it mean to assume that examples are i.i.d.?
choices:
  a:
    text: The attributes of an example are independent of one another, given its class
    hint: That is the naive Bayes assumption, about columns. This one is about rows.
  b:
    text: Every class is equally likely to be drawn
    hint: A rare class can be sampled i.i.d. too.
  c:
    text: No example occurs twice in the data
    hint: Independent draws can repeat, as the rolls of a die do.
  d:
    text: Each is drawn from the same distribution, whatever was drawn before
expect: d
