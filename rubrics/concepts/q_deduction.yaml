format: 1
id: q_deduction
kind: question
title: Deductive learning
points: 1
prompt: >-
  Which of these agents learns deductively?
choices:
  a:
    text: It fits a line to fifty sales, and prices a new house with it
    hint: Could the next sale prove the line wrong? Then the data did not entail it.
  b:
    text: It works out from the rules of a game that some moves always lose, and stores that as a rule
  c:
    text: It sorts unlabelled recordings into groups that sound alike
    hint: The groups are a guess from examples. Nothing that it knew entails them.
  d:
    text: It sees ten white swans, and adopts the rule that swans are white
    hint: A rule about all swans goes beyond what ten of them entail.
expect: b
