format: 1
title: Neighbours and clustering
exercises:
  minkowski_distance: 5
  z_score: 5
  mahalanobis_distortion: 5
  knn_classify: 10
  kd_tree_nearest: 10
  lsh_buckets: 10
  neighborhood_edge: 5
  quantize: 5
  k_means: 10
  vq_classify: 10
  principal_components: 10
  q_distances: 2
  q_squared_metric: 1
  q_neighborhood_edge: 2
  q_nonlinear_reduction: 1
