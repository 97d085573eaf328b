format: 1
id: q_expected_pick
kind: question
title: An expected value
points: 2
prompt: >-
  Someone picks a whole number from 1 to {highest}. The number {favourite} is {times} times as
  likely as each of the others, which are all equally likely. What is the expected value of the
  pick?
given: {highest: 10, favourite: 7, times: 3}
generate: ask_loaded_pick
answer: pick_mean
places: 2
expect: 5.75
mistakes:
  commonest_value:
    code: pick_likeliest
    hint: >-
      That is the likeliest pick. The notes describe expectation in those words, but it is a mean in
      which every value takes part.
  unweighted_mean:
    code: pick_plain_mean
    hint: You have weighted all the numbers equally. One of them is more likely than the rest.
  not_normalized:
    code: pick_unscaled
    hint: >-
      Your probabilities add up to more than 1. What do the weights total once the favourite counts
      several times?
