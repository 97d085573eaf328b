format: 1
id: q_deviation
kind: question
title: Deviation of a three-way split
points: 2
prompt: >-
  A split's three branches have the (positive, negative) counts {branches}. What is the total
  deviation Δ from the counts that an irrelevant attribute would give?
given: {branches: [[1, 5], [2, 0], [1, 5]]}
generate: ask_three_rows
answer: written_deviation
places: 2
expect: 5.8333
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
