id: least_squares
title: Least squares
checks:
  - name: The weights
    points: 2
    generate: &problem
      with: {d: [1, 3]}
      X: {array: [6, d], of: {normal: [0, 1]}}
      y: {array: [6]}
  - name: No loop and no inverse
    forbid: [loops, np.linalg.inv]
    generate: *problem
