format: 1
id: principal_components
title: Principal components
formula: '\Sigma v = \lambda v'
judge: are_principal_components
checks:
  - name: Points on a line with slope 4/3
    points: 1
    example: {X: !array [[1, 1], [4, 5], [7, 9]], count: 1}
  - name: Clouds in the plane, away from the origin
    points: 4
    generate: cloud_in_the_plane
  - name: Any number of features and components
    points: 4.5
    generate: cloud_in_any_space
  - name: Measurements with decimals
    points: 0.5
    generate: small_cloud
    cases: 5
mistakes:
  not_centered:
    code: components_uncentered
    judge: fits_uncentered
    hint: Your directions describe the spread around the origin. Around which point should it be measured?
  smallest_first:
    code: components_smallest_first
    judge: fits_smallest_first
    hint: You return the directions of least variance. In which order does `np.linalg.eigh` give its eigenvalues?
  eigenvectors_read_as_rows:
    code: components_from_rows
    judge: fits_rows_of_eigenvector_matrix
    hint: You take rows of the matrix that numpy returns. Are its eigenvectors the rows or the columns?
  components_in_columns:
    code: components_as_columns
    judge: fits_columns
    hint: Your directions are right, but they are the columns of your result. Each should be a row.
equivalent:
  - line: X = as_rows("X", X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: _, _, directions = np.linalg.svd(X - X.mean(axis=0), full_matrices=False)
    becomes: _, _, directions = np.linalg.svd(X.mean(axis=0) - X, full_matrices=False)
    reason: The sign of a component is free.
  - line: _, _, directions = np.linalg.svd(X - X.mean(axis=0), full_matrices=False)
    becomes: _, _, directions = np.linalg.svd(X - X.mean(axis=0), full_matrices=True)
    reason: The further directions are not returned.
