format: 1
id: sigmoid
title: The sigmoid function
formula: '\sigma(z) = \frac{1}{1 + e^{-z}}'
working: sigmoid_working
checks:
  - name: The output at 0.4
    points: 0.5
    example:
      z: 0.4
    expect: 0.5987
  - name: The output at -1.2
    points: 0.5
    example:
      z: -1.2
    expect: 0.2315
  - name: Inputs near zero
    points: 3
    generate: moderate_input
  - name: Inputs near and very far from zero
    points: 1
    generate: extreme_input
mistakes:
  overflow:
    code: [sigmoid_overflowing, sigmoid_overflowing_above]
    hint: >-
      The formula is right, but the exponential overflows a float when its argument is above about
      709. Can you treat positive and negative z apart, so that the exponent is never large?
  missing_minus:
    code: [sigmoid_mirrored, sigmoid_mirrored_overflowing]
    hint: >-
      Your curve falls from 1 to 0 where it should rise. Check the sign of the exponent.
equivalent:
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
  - line: return value if z.ndim else float(value)
    becomes: return float(value)
    reason: Here the argument is always one number.
