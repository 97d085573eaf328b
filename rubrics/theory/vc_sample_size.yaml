format: 1
id: vc_sample_size
title: Sample size from the VC dimension
formula: 'N \ge \frac{1}{\epsilon} \left(4 \log_2 \frac{2}{\delta} + 8 \, VC(H) \log_2 \frac{13}{\epsilon}\right)'
working: vc_working
checks:
  - name: Lines in the plane, of VC dimension 3
    points: 1
    example: {dimension: 3, epsilon: 0.1, delta: 0.05}
    expect: 1899
  - name: Small dimensions
    points: 2.25
    generate: vc_inputs
  - name: Dimension 0 and large dimensions
    points: 1.5
    generate: extreme_vc_inputs
  - name: A bound that is already a whole number
    points: 0.25
    # 4 * log2(4) / 0.5 has only powers of two, so it is exact in any order and base.
    example: {dimension: 0, epsilon: 0.5, delta: 0.5}
    expect: 16
mistakes:
  natural_log:
    code: vc_in_nats
    hint: Your answers match a natural logarithm. Unlike the bounds that use |H|, this one is stated in base 2.
  rounds_down:
    code: vc_rounded_down
    hint: You round the bound down. If the bound is 1898.2, are 1898 examples enough?
  always_adds_one:
    code: vc_rounded_down_plus_one
    hint: >-
      You round down and add 1, which is one too many when the bound is already whole. N may equal
      the bound.
