format: 1
id: q_boolean_functions
kind: question
title: Counting Boolean functions
points: 2
prompt: >-
  A learner has seen the labels of {seen} different inputs, each made of {n} Boolean attributes. How
  many Boolean functions of these attributes agree with all that it has seen? You may write a power,
  such as 3^20.
given: {n: 6, seen: 0}
generate: ask_truth_table
answer: functions_left
expect: 18446744073709551616
mistakes:
  counts_rows:
    code: table_rows_left
    hint: >-
      That is the number of open rows in the truth table. In how many ways can they be filled in?
