format: 1
id: q_conjunction_tests
kind: question
title: Counting the tests of a decision list
points: 2
prompt: >-
  A test is a set of at most {k} literals over {n} Boolean attributes. Counting the empty test, and
  tests that contradict themselves, how many are there?
given: {n: 10, k: 2}
generate: ask_test_size
answer: possible_tests
expect: 211
mistakes:
  power_of_two_literals:
    code: possible_tests_from_power
    hint: >-
      You choose from 2 to the power n literals. The notes have it that way, but each attribute
      gives just two.
  exactly_k:
    code: possible_tests_of_full_size
    hint: You have counted only the longest tests. Shorter ones count too.
  no_negations:
    code: possible_tests_unnegated
    hint: A literal may also be the negation of an attribute.
