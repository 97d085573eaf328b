format: 1
id: naive_bayes_posterior
title: Naive Bayes
formula: 'P(c \mid v_1, \ldots, v_n) \propto P(c) \prod_i P(v_i \mid c)'
working: naive_bayes_working
seconds: 6
checks:
  - name: A sunny, cool, humid and windy day in the PlayTennis data
    points: 1
    example:
      examples: !dataset playtennis
      domains:
        Outlook: [Sunny, Overcast, Rain]
        Temperature: [Hot, Mild, Cool]
        Humidity: [High, Normal]
        Wind: [Weak, Strong]
      target: PlayTennis
      query: {Outlook: Sunny, Temperature: Cool, Humidity: High, Wind: Strong}
      pseudo_count: 0
    expect: {"No": 0.7954, "Yes": 0.2046}
    tolerance: 0.0002
  - name: Any classes and attributes, with a pseudo-count
    points: 4
    generate: smoothed_table
    cases: 30
  - name: Values that are in the domain but in no row
    points: 3
    generate: table_with_unseen_values
  - name: No pseudo-count, so that a class can be ruled out
    points: 2
    generate: unsmoothed_table
mistakes:
  values_counted_per_class:
    code: counting_values_per_class
    hint: Your denominator counts only the values that occur in this class's rows. Every value in the domain gets a pseudo-count, so where should the number of values come from?
  values_counted_in_table:
    code: counting_values_in_table
    hint: Your denominator counts the values that occur in the table. Some values are in no row; which argument lists them all?
  uniform_prior:
    code: with_uniform_prior
    hint: Your answer treats all classes as equally common. Where does P(c) enter your score?
  smoothed_prior:
    code: with_smoothed_prior
    hint: You add the pseudo-count to the class counts too. Here P(c) is the plain frequency.
  not_normalized:
    code: [unnormalized_scores, unnormalized_from_class_sizes]
    hint: Your scores are in the right proportion, but they don't sum to 1. What is the last step?
  denominator_not_smoothed:
    code: [with_no_pseudo_count_below, with_one_pseudo_count_below]
    hint: Your P(v | c) don't sum to 1 over an attribute's values. If each value gets a pseudo-count, how much does the class size grow?
  ignores_pseudo_count:
    code: always_adding_one
    hint: You always add 1, whatever `pseudo_count` is. It may be 0, 0.5 or 2 as well.
equivalent:
  - line: 'def normalize_logs(logs: ArrayLike, axis: int = 0) -> np.ndarray:'
    becomes: 'def normalize_logs(logs: ArrayLike, axis: int = -1) -> np.ndarray:'
    reason: The array has one axis.
  - line: largest = logs.max(axis=axis, keepdims=True)
    becomes: largest = logs.max(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes: return scores / scores.sum(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
