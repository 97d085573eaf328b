format: 1
id: q_degrees_of_freedom
kind: question
title: Degrees of freedom
points: 2
prompt: >-
  A node holds rows of {classes} classes. It tests an attribute with {values} values, and {empty} of
  the branches would hold no rows. How many degrees of freedom has the χ² test of this split?
given: {values: 6, empty: 1, classes: 3}
generate: ask_split_shape
answer: shape_degrees
expect: 8
mistakes:
  degrees_from_classes:
    code: shape_classes_only
    hint: >-
      Your count depends on the classes alone. Some of the notes have it that way, but the branches
      count too.
  degrees_from_branches:
    code: shape_branches_only
    hint: Your count depends on the branches alone. That holds only for two classes.
  counts_empty_branches:
    code: shape_with_empty
    hint: A branch with no rows is not free to vary. Leave it out.
