format: 1
id: project_on_components
title: Projecting new rows
formula: 'Z = (X - \mu_{\mathrm{train}}) V^T'
checks:
  - name: One new row
    points: 0.5
    example: {X: !array [[7, 9]], components: !array [[0.6, 0.8]], mean: !array [4, 5]}
    expect: [[5.0]]
  - name: A test set
    points: 3
    generate: rows_to_project
  - name: The training rows themselves
    points: 1.5
    generate: training_rows_to_project
    cases: 15
mistakes:
  centres_on_own_mean:
    code: projection_on_own_mean
    hint: >-
      You subtract the mean of `X` even when `mean` is given. A row's coordinates would then depend
      on which other rows came with it, and a single row would always land on 0.
  not_centred:
    code: projection_without_centring
    hint: You project the rows as they are. What must be subtracted first?
equivalent:
  - line: X = as_rows("X", X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: components = as_rows("components", components, X.shape[1])
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: variances = np.sum(stretched * components, axis=1, keepdims=True)
    becomes:
      - variances = np.mean(stretched * components, axis=1, keepdims=True)
      - variances = np.sum(stretched / components, axis=1, keepdims=True)
      - variances = np.sum(stretched * components, axis=0, keepdims=True)
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: turn = np.linalg.norm(stretched - variances * components)
    becomes:
      - turn = np.linalg.norm(stretched + variances * components)
      - turn = np.linalg.norm(variances * components - stretched)
      - turn = np.linalg.norm(stretched - variances / components)
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: 'if len(X) == 1 or turn > 1e-3 * np.linalg.norm(stretched):'
    becomes:
      - 'if False:'
      - 'if len(X) == 1 and turn > 0.001 * np.linalg.norm(stretched):'
      - 'if turn > 0.001 * np.linalg.norm(stretched):'
      - 'if len(X) == 1:'
      - 'if len(X) != 1 or turn > 1e-3 * np.linalg.norm(stretched):'
      - 'if len(X) == 2 or turn > 1e-3 * np.linalg.norm(stretched):'
      - 'if len(X) == 0 or turn > 1e-3 * np.linalg.norm(stretched):'
      - 'if len(X) == 1 or turn >= 0.001 * np.linalg.norm(stretched):'
      - 'if len(X) == 1 or turn < 0.001 * np.linalg.norm(stretched):'
      - 'if len(X) == 1 or turn > 0.001 / np.linalg.norm(stretched):'
      - 'if len(X) == 1 or turn > 1.001 * np.linalg.norm(stretched):'
      - 'if len(X) == 1 or turn > -0.999 * np.linalg.norm(stretched):'
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: warnings.warn( "the components were not learned from these rows, so centring on their mean shifts " "every coordinate; pass the training rows' mean as `mean`", stacklevel=3, )
    becomes: pass
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: stacklevel=3,
    becomes:
      - stacklevel=4,
      - stacklevel=2,
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: X = as_rows("X", X)
    becomes: pass
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: centered = X - X.mean(axis=0)
    becomes:
      - centered = X + X.mean(axis=0)
      - centered = X.mean(axis=0) - X
      - centered = X - X.sum(axis=0)
    reason: It decides only whether the reference warns, and no check asks for a warning.
  - line: return centered.T @ centered / len(X)
    becomes:
      - return centered.T @ centered * len(X)
      - return len(X) / (centered.T @ centered)
    reason: It decides only whether the reference warns, and no check asks for a warning.
