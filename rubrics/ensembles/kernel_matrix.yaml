format: 1
id: kernel_matrix
title: Kernel matrix
formula: '\mathbf{x} \cdot \mathbf{z}, \quad (1 + \mathbf{x} \cdot \mathbf{z})^d, \quad e^{-\gamma \|\mathbf{x} - \mathbf{z}\|^2}'
working: kernel_working
checks:
  - name: The linear kernel
    points: 1
    generate: linear_kernels
    cases: 20
  - name: Polynomial kernels
    points: 1.75
    generate: polynomial_kernels
    cases: 20
  - name: The RBF kernel
    points: 2
    generate: rbf_kernels
    cases: 20
  - name: γ need not be a whole number
    points: 0.25
    example: {X: !array [[0.5]], Z: !array [[0], [1.5]], kind: rbf, parameter: 1.5}
    expect: [[0.68729, 0.22313]]
mistakes:
  missing_one:
    code: polynomial_without_one
    hint: >-
      Your polynomial kernel is (x·z)^d, which has only terms of degree d. What does the statement
      add before taking the power?
  distance_not_squared:
    code: rbf_of_plain_distance
    hint: Your RBF kernel uses the distance itself. The exponent holds its square.
  parameter_as_sigma:
    code: rbf_with_sigma
    hint: >-
      You treat the RBF parameter as a width σ and divide by 2σ². Here it is γ, which multiplies
      the squared distance.
  transposed:
    code: kernel_transposed
    hint: Your matrix has a row for each row of Z. Entry [i][j] pairs X[i] with Z[j].
