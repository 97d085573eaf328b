format: 1
id: find_s
title: Find-S
uses: [satisfies]
working: find_s_working
checks:
  - name: The EnjoySport data
    points: 2
    example:
      examples: !python "[(tuple(row.values())[:-1], row['EnjoySport'] == 'Yes') for row in dataset('enjoysport')]"
    expect: !tuple [Sunny, Warm, "?", Strong, "?", "?"]
  - name: Examples of a conjunctive concept
    points: 3
    generate: concept_examples
  - name: Negative examples anywhere
    points: 3
    generate: examples_in_any_order
  - name: No positives, single rows and unusual values
    points: 2
    generate: sparse_or_awkward_examples
mistakes:
  starts_from_first_row:
    code: [find_s_from_first_row, find_s_from_first_row_if_any_positive]
    hint: You start from the first row even when it is negative. Which hypothesis does Find-S start from, before it has seen any example?
  uses_negatives:
    code: [find_s_of_all_rows, find_s_of_all_rows_if_any_positive, find_s_of_rows_from_first_positive]
    hint: Negative examples loosen your hypothesis too. Which examples does Find-S learn from?
  stops_after_first_positive:
    code: find_s_of_first_positive
    hint: You return the first positive example as it is. The later ones must be covered too. Does your loop end early?
  needs_a_positive:
    code: [find_s_needing_a_positive, find_s_of_nothing_is_none]
    hint: Your code has no hypothesis to give when every example is negative. What is the most specific hypothesis of all?
  value_taken_for_empty:
    code: [find_s_with_falsy_marker, find_s_with_zero_marker]
    hint: Your code takes a real value, such as "0" or "", to mean "no value yet". Only None means that, so test for it with "is None".
equivalent:
  - line: first_instance, _ = examples[0]
    becomes: first_instance, _ = examples[-1]
    reason: Only the length is used, and all instances have the same.
  - line: return [tuple(old if old == value else ANY for old, value in zip(hypothesis, instance))]
    becomes: return [tuple(old if old == value else ANY for old, value in zip(instance, hypothesis))]
    reason: The value is kept only where the two are equal.
