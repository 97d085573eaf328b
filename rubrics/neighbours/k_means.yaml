format: 1
id: k_means
title: k-means clustering
formula: 'c_j \leftarrow \frac{1}{|S_j|} \sum_{x \in S_j} x'
working: k_means_working
seconds: 10
picture: cluster_centres
checks:
  - name: Two pairs of points on a line
    points: 1
    example: {X: !array [[0], [2], [10], [12]], centers: !array [[0], [3]], steps: 2}
    expect: [[1.0], [11.0]]
  - name: One step, with any number of centres and features
    points: 2
    generate: one_assignment
  - name: Several steps, or none
    points: 3
    generate: several_steps
  - name: Centres that are still moving after many steps
    points: 1.5
    generate: slow_convergence
    cases: 20
  - name: Centres that only seem to have settled
    points: 0.5
    generate: seemingly_settled
    cases: 4
  - name: An empty cluster keeps its centre
    points: 2
    generate: empty_cluster_case
mistakes:
  empty_cluster:
    code: means_with_nan
    hint: You are right until a centre gets no points, and the mean of no points is undefined. What should that centre do?
  empty_cluster_at_origin:
    code: means_with_zero
    hint: A centre with no points jumps to the origin in your code. Where should it be after the step?
  empty_cluster_dropped:
    code: means_dropping_empty
    hint: A centre with no points vanishes from your result. It should stay, since it may gain points later.
  one_step_only:
    code: [means_after_one_step, means_after_at_most_one_step]
    hint: Your result is that of a single step. Does your loop run `steps` times, each time assigning the points to the newest centres?
  runs_to_convergence:
    code: means_at_convergence
    hint: You go on until the centres stop moving. Here the number of steps is given, and it may be too few for that.
  steps_off_by_one:
    code: [means_one_step_short, means_one_step_over]
    hint: Your result is one step away from the right one. How many times does your loop run when `steps` is 1?
  median_center:
    code: medians
    hint: You move each centre to the median of its points. Which average gives k-means its name?
equivalent:
  - line: 'for cluster in set(owners.tolist()):'
    becomes: 'for cluster in owners.tolist():'
    reason: Setting a centre again to the same mean changes nothing.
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
