format: 1
id: is_linearly_separable
title: Linear separability
formula: '\exists w \; \forall j : \; w \cdot x_j \geq 0 \iff y_j = 1'
uses: [linear_predict, threshold_classify, perceptron_train]
seconds: 10
checks:
  - name: XOR
    points: 1
    example:
      X: !array [[0, 0], [0, 1], [1, 0], [1, 1]]
      y: !python "np.array([0, 1, 1, 0])"
    expect: false
  - name: Separable and entangled classes
    points: 3
    generate: separable_or_entangled
  - name: Narrow gaps away from the origin
    points: 3
    generate: narrow_gaps
    cases: 20
  - name: One class, and repeated rows
    points: 2
    generate: one_class_or_repeats
    cases: 20
  - name: One stray row among many
    points: 1
    example:
      X: !python "np.array([[0.0], [-2.0], [2.0], [0.0]] + [[-2.0], [2.0]] * 10)"
      y: !python "np.array([0, 0, 1, 1] + [0, 1] * 10)"
    expect: false
mistakes:
  no_bias:
    code: separable_through_origin
    hint: >-
      You find only boundaries that pass through the origin. The boundary has a bias w₀ too.
  gives_up_early:
    code: [separable_in_one_epoch, separable_in_ten_epochs]
    hint: >-
      You say False for classes that a perceptron needs a while to separate. How many epochs does
      the statement say can be needed?
  axis_parallel_only:
    slip: false
    code: separable_along_an_axis
    hint: >-
      You find only boundaries that use one feature. A slanted boundary can separate classes that
      overlap on every axis.
  least_squares_boundary:
    slip: false
    code: separable_by_regression
    hint: >-
      You test only the least-squares boundary. Far points pull on it, so it can misclassify rows
      even when a perfect boundary exists.
equivalent:
  - line: signs = 2 * read_targets(y, rows, _BINARY) - 1
    becomes:
      - signs = 1 - 2 * read_targets(y, rows, _BINARY)
      - signs = 3 * read_targets(y, rows, _BINARY) - 1
    reason: Scaling one class's rows, or exchanging the classes, leaves them as separable as before.
  - line: return (X - X.min(axis=0)) / np.where(spans, spans, 1)
    becomes:
      - return (X - X.min(axis=0)) * np.where(spans, spans, 1)
      - return (X + X.min(axis=0)) / np.where(spans, spans, 1)
      - return (X.min(axis=0) - X) / np.where(spans, spans, 1)
      - return (X - X.max(axis=0)) / np.where(spans, spans, 1)
      - return (X - X.min(axis=0)) / np.where(spans, spans, 2)
    reason: Shifting or scaling a feature leaves the classes as separable as before.
  - line: result = linprog(np.zeros(A.shape[1]), A_ub=-A, b_ub=-np.ones(len(A)), bounds=(None, None))
    becomes: result = linprog(np.zeros(A.shape[1]), A_ub=A, b_ub=-np.ones(len(A)), bounds=(None, None))
    reason: The weights are free, so their sign cannot matter.
  - line: return np.hstack([np.ones((len(matrix), 1)), matrix])
    becomes: return np.hstack([np.ones((len(matrix), 2)), matrix])
    reason: A second bias separates nothing more.
