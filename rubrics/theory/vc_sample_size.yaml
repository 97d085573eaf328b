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
    points: 2.5
    generate: vc_inputs
  - name: Dimension 0 and large dimensions
    points: 1.5
    generate: extreme_vc_inputs
mistakes:
  natural_log:
    code: vc_in_nats
    hint: Your answers match a natural logarithm. Unlike the bounds that use |H|, this one is stated in base 2.
  rounds_down:
    code: vc_rounded_down
    hint: Every answer is 1 too small. If the bound is 1898.2, are 1898 examples enough?
