"""Learning from distances: nearest neighbours, clustering and dimension reduction."""

from reference.neighbours.clustering import (
    codebook_distortion,
    k_means,
    k_means_restarts,
    quantize,
    random_centers,
    train_class_codebooks,
    train_codebook,
    vq_classify,
)
from reference.neighbours.distances import (
    covariance_matrix,
    mahalanobis_distortion,
    minkowski_distance,
    squared_distortion,
    violated_metric_axioms,
    z_normalized_distortion,
    z_score,
)
from reference.neighbours.manifolds import classical_scaling, geodesic_distances, isomap
from reference.neighbours.reduction import (
    chi_squared_relevance,
    principal_components,
    project_on_components,
    select_features,
)
from reference.neighbours.search import (
    build_kd_tree,
    kd_tree_nearest,
    knn_classify,
    lsh_buckets,
    lsh_nearest,
    neighborhood_edge,
    random_directions,
)

__all__ = [
    "build_kd_tree",
    "chi_squared_relevance",
    "classical_scaling",
    "codebook_distortion",
    "covariance_matrix",
    "geodesic_distances",
    "isomap",
    "k_means",
    "k_means_restarts",
    "kd_tree_nearest",
    "knn_classify",
    "lsh_buckets",
    "lsh_nearest",
    "mahalanobis_distortion",
    "minkowski_distance",
    "neighborhood_edge",
    "principal_components",
    "project_on_components",
    "quantize",
    "random_centers",
    "random_directions",
    "select_features",
    "squared_distortion",
    "train_class_codebooks",
    "train_codebook",
    "violated_metric_axioms",
    "vq_classify",
    "z_normalized_distortion",
    "z_score",
]
