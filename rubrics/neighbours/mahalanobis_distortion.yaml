format: 1
id: mahalanobis_distortion
title: Mahalanobis distortion
formula: 'd(a, b) = (a - b)^{T} \Sigma^{-1} (a - b)'
working: mahalanobis_working
checks:
  - name: One standard deviation along each of two axes
    points: 1
    example: {a: !array [2, 1], b: !array [0, 0], covariance: !array [[4, 0], [0, 1]]}
    expect: 2.0
  - name: Independent features
    points: 2
    generate: independent_features
  - name: Correlated features
    points: 2
    generate: correlated_features
mistakes:
  takes_root:
    code: mahalanobis_with_root
    hint: You return the Mahalanobis distance. The distortion is its square.
  missing_inverse:
    code: mahalanobis_without_inverse
    hint: You multiply by the covariance matrix itself. Should a gap count for more or for less along a feature that varies a lot?
  diagonal_only:
    code: mahalanobis_from_diagonal
    hint: You use the variances but not the covariances, which gives the z-normalised distortion. How can the whole matrix take part?
equivalent:
  - line: difference = _difference(a, b)
    becomes: difference = _difference(b, a)
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: covariance = as_covariance(covariance, len(difference))
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: a = as_point("a", a)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return a - as_point("b", b, len(a))
    becomes: return as_point('b', b, len(a)) - a
    reason: The difference is squared, or its size taken, so its sign cannot matter.
