format: 1
id: q_margin_distance
kind: question
title: Distance from a separator
points: 2
prompt: >-
  A separator is b + w·x = 0, with b = {bias} and w = ({w}). How far from it is the point x = ({x})?
given: {bias: -5, w: [3, 4], x: [3, 2]}
generate: ask_point_and_line
answer: gap_to_line
places: 3
expect: 2.4
mistakes:
  not_normalized:
    code: gap_unscaled
    hint: >-
      Doubling b and w would double your answer, and leave the separator where it is. What should
      you divide by?
  bias_in_norm:
    code: gap_with_bias_in_norm
    hint: Your norm includes the bias, which shifts the separator without turning it.
