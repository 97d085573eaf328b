format: 1
id: q_decision_list
kind: question
title: Following a decision list
points: 1
prompt: >-
  A decision list says: if Patrons = Some then Yes; else if Patrons = Full and FriSat then Yes; else
  No. For which visit does it answer Yes?
choices:
  a:
    text: A full restaurant on a Tuesday
    hint: A test passes only if all of its literals hold.
  b:
    text: An empty restaurant on a Friday
    hint: The day is only half of the second test.
  c:
    text: A full restaurant on a Friday
  d:
    text: An empty restaurant on a Tuesday
    hint: Does either test pass? If not, what does the list say?
expect: c
