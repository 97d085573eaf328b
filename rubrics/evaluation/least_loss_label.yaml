format: 1
id: least_loss_label
title: The prediction of least expected loss
formula: '\hat{y}^* = \arg\min_{\hat{y}} \sum_y P(y) \, L(y, \hat{y})'
checks:
  - name: A whale is worth a false alarm
    points: 0.5
    example:
      probabilities: {whale: 0.2, other: 0.8}
      costs: !python "{('whale', 'other'): 10, ('other', 'whale'): 1}"
    expect: whale
  - name: Two labels
    points: 2
    generate: two_costly_labels
    cases: 40
  - name: Three or four labels, of which some may be impossible
    points: 2.5
    generate: many_costly_labels
    cases: 60
mistakes:
  most_probable:
    slip: false
    code: likeliest_label
    hint: You predict the most probable label, which is best only if all errors cost the same.
  costs_transposed:
    code: label_by_transposed_costs
    hint: You read `costs` with the guess first. Its keys have the true label first.
  ignores_probabilities:
    code: label_by_costs_alone
    hint: You add up a guess's costs as if each truth were equally likely.
