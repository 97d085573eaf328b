format: 1
id: vq_classify
title: Classifying with codebooks
formula: '\arg\min_{\omega} \sum_{x \in X} \min_{c \in C_\omega} \sum_i (x_i - c_i)^2'
uses: [quantize]
judge: is_least_distorting_class
working: vq_working
checks:
  - name: The first vector alone would mislead
    points: 1
    example: {X: !array [[1], [6]], codebooks: {low: !array [[0], [2]], high: !array [[4], [7]]}}
    expect: high
  - name: Any classes, with codebooks of any size
    points: 5.5
    generate: vectors_and_codebooks
    cases: 60
  - name: One distant vector can outweigh the rest
    points: 3
    generate: outlying_vector
  - name: A repeated vector counts each time
    points: 0.5
    generate: repeated_vector
    cases: 6
mistakes:
  compares_inside_loop:
    code: class_of_first_vector
    judge: fits_first_vector
    hint: Only the first vector decides your answer. The notes' pseudocode reads as comparing inside the loop over vectors, where the sum is not yet complete. When should you compare?
  distance_not_squared:
    code: class_by_plain_distance
    judge: fits_plain_distance
    hint: You add up distances. The distortion is a squared distance, which makes a far vector count for more.
  every_codeword:
    code: class_by_every_codeword
    judge: fits_every_codeword
    hint: You add each vector's distortion to all the codewords. Which one codeword should stand for the vector?
equivalent:
  - line: return float(_distortions(X, codebook, covariance).min(axis=1).mean())
    becomes: return float(_distortions(X, codebook, covariance).min(axis=1).sum())
    reason: It scales all the scores alike, so the same one is best.
  - line: X = as_rows("X", X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: codebook = as_rows("the codebook", codebook, X.shape[1])
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return np.sum((X[:, None] - codebook) ** 2, axis=2)
    becomes: return np.mean((X[:, None] - codebook) ** 2, axis=2)
    reason: It scales all the scores alike, so the same one is best.
  - line: return np.sum((X[:, None] - codebook) ** 2, axis=2)
    becomes: return np.sum((codebook - X[:, None]) ** 2, axis=2)
    reason: The difference is squared, or its size taken, so its sign cannot matter.
