format: 1
id: q_dot_product_angle
kind: question
title: The dot product and the angle
points: 1
prompt: Two vectors w and x have fixed lengths. What is w·x proportional to?
choices:
  a:
    text: The angle between them
    hint: >-
      The notes say so, loosely. But what is w·x when the vectors point the same way, at an angle of
      0?
  b:
    text: The cosine of the angle between them
  c:
    text: The sine of the angle between them
    hint: What is w·x for perpendicular vectors?
  d:
    text: The distance between their tips
    hint: Equal vectors are no distance apart. Is their dot product 0?
expect: b
