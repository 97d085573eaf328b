format: 1
id: sigmoid_derivative
title: The slope of the sigmoid
formula: '\frac{d\sigma}{dz} = \sigma(z)\,(1 - \sigma(z))'
uses: [sigmoid]
working: slope_working
checks:
  - name: The slope at 0
    points: 1
    example:
      z: 0.0
    expect: 0.25
  - name: Inputs near zero
    points: 2.5
    generate: moderate_input
  - name: Inputs near and very far from zero
    points: 1
    generate: extreme_input
  - name: Inputs in the tails
    points: 0.5
    generate: input_in_the_tails
    cases: 10
mistakes:
  takes_output:
    code: slope_from_output
    hint: >-
      You compute z (1 - z), which is the slope only if z is already the sigmoid's output. Here z is
      its input.
  sigmoid_twice:
    code: slope_of_sigmoid_twice
    hint: >-
      You apply the sigmoid twice, and so get the slope at σ(z) instead of at z.
  overflow:
    code: [slope_overflowing, slope_overflowing_above]
    hint: >-
      The formula is right, but the exponential overflows a float when its argument is above about
      709. Can you treat positive and negative z apart, so that the exponent is never large?
  square_overflows:
    code: slope_with_square_overflowing
    hint: >-
      You guard the exponential, but its square overflows much sooner, once |z| is above about 355.
      Can you work from σ(z), which always lies between 0 and 1?
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
  - line: return value if z.ndim else float(value)
    becomes: return float(value)
    reason: Here the argument is always one number.
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float.
