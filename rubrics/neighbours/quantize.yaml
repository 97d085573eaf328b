format: 1
id: quantize
title: Quantising a vector
formula: 'q(x) = \arg\min_{c} \sum_i (x_i - c_i)^2'
judge: is_closest_codeword
working: quantize_working
checks:
  - name: The closer of two codewords
    points: 1
    example: {x: !array [4, 1], codebook: !array [[0, 0], [5, 0]]}
    expect: [5.0, 0.0]
  - name: Any codebook
    points: 1.5
    generate: point_and_codebook
  - name: Close calls, ties and a lone codeword
    points: 1.75
    generate: close_codewords
    cases: 30
  - name: Codewords less than 1 apart
    points: 0.5
    generate: finely_spaced_codewords
    cases: 8
  - name: The codeword comes back as it is
    points: 0.25
    example: {x: !array [0, 1], codebook: !array [[3, 2], [0.1235, 0.5555]]}
    expect: [0.1235, 0.5555]
mistakes:
  returns_index:
    code: codeword_index
    judge: fits_codeword_index
    hint: You find the right codeword but return its index. The answer is the row itself.
  manhattan_distance:
    code: manhattan_codeword
    judge: fits_manhattan_codeword
    hint: You add up the sizes of the differences. What does the distortion do to each difference first?
equivalent:
  - line: codebook = as_rows("codebook", codebook)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return codebook[_distortions([as_point("x", x)], codebook, covariance).argmin()]
    becomes: return codebook[_distortions(codebook, [as_point('x', x)], covariance).argmin()]
    reason: Distance is symmetric.
  - line: codebook = as_rows("the codebook", codebook, X.shape[1])
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return np.sum((X[:, None] - codebook) ** 2, axis=2)
    becomes: return np.mean((X[:, None] - codebook) ** 2, axis=2)
    reason: It scales all the scores alike, so the same one is best.
  - line: return np.sum((X[:, None] - codebook) ** 2, axis=2)
    becomes: return np.sum((codebook - X[:, None]) ** 2, axis=2)
    reason: The difference is squared, or its size taken, so its sign cannot matter.
