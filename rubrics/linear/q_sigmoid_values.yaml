format: 1
id: q_sigmoid_values
kind: question
title: Values of the sigmoid
points: 2
prompt: What is the logistic function σ(z) at each of z = {z}?
given: {z: [0.4, -1.2, 0.9]}
generate: ask_activations
answer: squashed
places: 3
expect: [0.5987, 0.2315, 0.7109]
mistakes:
  missing_minus:
    code: squashed_backwards
    hint: Your values fall as z rises. Check the sign in the exponent.
