format: 1
id: margin
title: Margin
formula: '\min_i \frac{y_i (b + \mathbf{w} \cdot \mathbf{x}_i)}{\|\mathbf{w}\|}'
working: distance_working
checks:
  - name: The earthquake separator
    points: 1
    example:
      X: !array [[5, 3], [4, 3], [6, 4]]
      y: !python "np.array([1, -1, 1])"
      weights: !array [-4.9, 1.7, -1]
    expect: 0.3042
  - name: Every row on its own side
    points: 2
    generate: separated_rows
  - name: Rows on the wrong side
    points: 2
    generate: rows_on_either_side
mistakes:
  not_normalized:
    code: margin_without_norm
    hint: >-
      Doubling the weights doubles your margin, yet the separator has not moved. What turns a
      score into a distance?
  bias_in_norm:
    code: margin_with_bias_in_norm
    hint: >-
      You divide by the length of all the weights. The bias only shifts the separator, and is no
      part of ‖w‖.
  unsigned_distance:
    code: margin_without_sign
    hint: >-
      You use each row's absolute distance, so a misclassified row looks safe. What is the label
      for in the formula?
  full_width:
    code: margin_doubled
    hint: >-
      Your margin is twice the right one. Some books measure the whole gap between the classes;
      here it runs from the separator to the nearest row.
