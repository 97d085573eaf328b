format: 1
id: q_mammal_deviation
kind: question
title: Deviation of a two-way split
points: 2
prompt: >-
  A split's two branches have the (mammal, bird) counts {branches}. What is the total deviation Δ
  from the counts that an irrelevant attribute would give?
given: {branches: [[2, 4], [4, 1]]}
generate: ask_two_rows
answer: written_deviation
places: 2
expect: 2.3956
mistakes:
  divides_by_observed:
    code: written_over_observed
    hint: >-
      You have divided by the observed counts. Which count belongs under each squared difference?
  first_class_only:
    code: written_first_class
    hint: You have summed over the first class alone. Each branch adds a term for every class.
  even_split_expected:
    code: written_even_split
    hint: >-
      You expect the classes to be equally common in a branch. In what proportion do they occur over
      all the rows?
