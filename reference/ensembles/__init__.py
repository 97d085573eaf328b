"""Margins and ensembles: support vector machines, boosting and bagging.

X has a row per example, labels are −1 or +1, and weights[0] is a separator's bias.
"""

from reference.ensembles.boosting import (
    adaboost,
    adaboost_classify,
    adaboost_reweight,
    adaboost_vote_weight,
    learn_stump,
    stump_predict,
)
from reference.ensembles.margins import (
    kernel_matrix,
    margin,
    polynomial_features,
    signed_distances,
    support_vectors,
)
from reference.ensembles.svm import SupportVectorMachine, svm_scores, svm_weights, train_svm
from reference.ensembles.voting import (
    average_distributions,
    average_hypotheses,
    bagging,
    weighted_vote,
)

__all__ = [
    "SupportVectorMachine",
    "adaboost",
    "adaboost_classify",
    "adaboost_reweight",
    "adaboost_vote_weight",
    "average_distributions",
    "average_hypotheses",
    "bagging",
    "kernel_matrix",
    "learn_stump",
    "margin",
    "polynomial_features",
    "signed_distances",
    "stump_predict",
    "support_vectors",
    "svm_scores",
    "svm_weights",
    "train_svm",
    "weighted_vote",
]
