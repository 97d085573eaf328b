import math
from collections import Counter
from functools import partial
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial import distance
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.neighbors import KNeighborsClassifier

from exercises.datasets import animals, restaurant
from reference import neighbours
from rubrics.neighbours.judges import possible_winners

few = settings(derandomize=True, deadline=None, max_examples=30)
point = st.tuples(st.integers(-5, 5), st.integers(-5, 5))
points = st.lists(point, min_size=1, max_size=12)

X = np.random.default_rng(0).normal(size=(40, 3)) @ [[3, 1, 0], [0, 1, 1], [0, 0, 0.5]] + 5
X.flags.writeable = False  # so that a function that changes its argument fails
COVARIANCE = np.cov(X.T, bias=True)


@pytest.mark.parametrize(("dimensions", "edge"), [(1, 0.01), (10, 0.6310), (100, 0.9550)])
def test_edge_that_holds_one_percent(dimensions, edge):
    assert neighbours.neighborhood_edge(0.01, dimensions) == pytest.approx(edge, abs=5e-5)


def test_distances_match_scipy():
    a, b = X[:2]
    for p in (1, 1.5, 2, 7):
        assert neighbours.minkowski_distance(a, b, p) == pytest.approx(distance.minkowski(a, b, p))
    assert neighbours.squared_distortion(a, b) == pytest.approx(distance.sqeuclidean(a, b))
    assert neighbours.z_normalized_distortion(a, b, X.std(axis=0)) == pytest.approx(
        distance.seuclidean(a, b, X.var(axis=0)) ** 2
    )
    assert neighbours.mahalanobis_distortion(a, b, COVARIANCE) == pytest.approx(
        distance.mahalanobis(a, b, np.linalg.inv(COVARIANCE)) ** 2
    )
    assert neighbours.z_score(X) == pytest.approx(stats.zscore(X))
    assert neighbours.covariance_matrix(X) == pytest.approx(COVARIANCE)


def test_rounding_and_overflow_do_no_harm():
    assert neighbours.minkowski_distance([0, 0], [1e3, 2e3], 500) == pytest.approx(2e3)
    assert neighbours.z_score([[0.1]] * 3).tolist() == [[0.0]] * 3


@few
@given(points, st.floats(1, 6))
def test_minkowski_distance_is_a_metric(sample, p):
    measure = partial(neighbours.minkowski_distance, p=p)
    assert neighbours.violated_metric_axioms(measure, sample[:5]) == []


@pytest.mark.parametrize(
    ("measure", "broken"),
    [
        (lambda a, b: (a - b) ** 2, ["triangle inequality"]),
        (lambda a, b: 1, ["identity"]),
        (lambda a, b: 0, ["positivity"]),
        (lambda a, b: max(a - b, 2 * (b - a)), ["symmetry"]),
    ],
)
def test_each_broken_axiom_is_named(measure, broken):
    assert neighbours.violated_metric_axioms(measure, [0, 1, 2]) == broken


@pytest.mark.parametrize(("k", "p"), [(1, 2), (3, 1), (5, 3), (7, 1.5)])
def test_knn_matches_scikit_learn(k, p):
    y = np.array(list("aab" * 10))
    expected = KNeighborsClassifier(k, p=p).fit(X[:30], y).predict(X[30:]).tolist()
    assert [neighbours.knn_classify(X[:30], y, query, k, p) for query in X[30:]] == expected


@settings(few, max_examples=150)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 3)), min_size=1, max_size=8), st.data())
def test_the_knn_judge_allows_exactly_the_labels_that_some_tie_break_gives(rows, data):
    k = data.draw(st.integers(1, len(rows)))
    gaps, y = np.array(rows).T
    winners = set()
    for voters in combinations(rows, k):
        if sorted(gap for gap, _ in voters) == sorted(gaps)[:k]:
            votes = Counter(label for _, label in voters)
            winners |= {label for label in votes if votes[label] == max(votes.values())}
    assert set(possible_winners(gaps, y, k)) == winners
    assert neighbours.knn_classify(gaps[:, None], y, [0], k, 2) in winners


@few
@given(points, point, st.sampled_from([math.dist, distance.cityblock, distance.chebyshev]))
def test_kd_tree_finds_what_brute_force_finds(sample, query, measure):
    found = neighbours.kd_tree_nearest(neighbours.build_kd_tree(sample), query, measure)
    assert found in sample
    assert measure(found, query) == min(measure(each, query) for each in sample)


@few
@given(points, point, point)
def test_buckets_hold_the_rows_that_share_every_cell(sample, d, e):
    buckets = neighbours.lsh_buckets(sample, [d, e], 4)
    cells = [(np.dot(x, d) // 4, np.dot(x, e) // 4) for x in sample]
    expected = [[i for i, own in enumerate(cells) if own == cell] for cell in set(cells)]
    assert sorted(buckets) == sorted(expected)


def test_hashing_finds_a_close_row_and_no_distant_one():
    directions = neighbours.random_directions(6, 3, seed=1)
    assert np.linalg.norm(directions, axis=1) == pytest.approx(np.ones(6))
    assert [neighbours.lsh_nearest(X, x + 1e-3, directions, 1) for x in X] == list(range(40))
    assert neighbours.lsh_nearest(X, [1e6, 1e6, 1e6], directions, 1) is None


@pytest.mark.parametrize("steps", [1, 2, 20])
def test_k_means_matches_scikit_learn(steps):
    model = KMeans(3, init=X[:3].copy(), n_init=1, max_iter=steps, tol=0).fit(X.copy())
    assert neighbours.k_means(X, X[:3], steps) == pytest.approx(model.cluster_centers_)


@few
@given(points, points)
def test_a_k_means_step_never_raises_distortion(sample, centers):
    after = neighbours.codebook_distortion(sample, neighbours.k_means(sample, centers, 1))
    assert after <= neighbours.codebook_distortion(sample, centers) + 1e-9


@pytest.mark.parametrize("covariance", [np.diag(X.var(axis=0)), COVARIANCE])
def test_clustering_under_other_distortions(covariance):
    gaps = distance.cdist(X, X[:3], "mahalanobis", VI=np.linalg.inv(covariance))
    owners = gaps.argmin(axis=1)
    quantized = [neighbours.quantize(x, X[:3], covariance=covariance) for x in X]
    assert np.array_equal(quantized, X[owners])
    assert neighbours.k_means(X, X[:3], 1, covariance=covariance) == pytest.approx(
        np.array([X[owners == cluster].mean(axis=0) for cluster in range(3)])
    )
    assert neighbours.codebook_distortion(X, X[:3], covariance=covariance) == pytest.approx(
        np.mean(gaps.min(axis=1) ** 2)
    )


def test_the_threshold_sets_when_training_stops():
    start = neighbours.random_centers(X, 4, seed=3)
    for threshold, steps in [(0, 1), (1, 100)]:
        trained = neighbours.train_codebook(X, 4, seed=3, threshold=threshold)
        assert trained == pytest.approx(neighbours.k_means(X, start, steps))


def test_restarts_escape_a_local_minimum():
    corners = [[0, 0], [0, 2], [9, 0], [9, 2]]
    distortion = partial(neighbours.codebook_distortion, corners)
    assert {distortion(neighbours.train_codebook(corners, 2, s)) for s in range(20)} == {1, 20.25}
    assert {distortion(neighbours.k_means_restarts(corners, 2, s)) for s in range(5)} == {1}


def test_trained_codebooks_recognise_new_vectors():
    both = np.vstack([X[:30], X[:30] + 8])
    codebooks = neighbours.train_class_codebooks(both, ["a"] * 30 + ["b"] * 30, 3, seed=0)
    assert [neighbours.vq_classify(X[30:] + shift, codebooks) for shift in (0, 8)] == ["a", "b"]


def test_principal_components_match_scikit_learn():
    model, components = PCA(2).fit(X), neighbours.principal_components(X, 2)
    assert abs(components @ model.components_.T) == pytest.approx(np.eye(2), abs=1e-9)
    projected = neighbours.project_on_components(X, model.components_)
    assert projected == pytest.approx(model.transform(X))


def test_feature_selection():
    relevance = neighbours.chi_squared_relevance
    assert relevance(animals(), "Flies", "Class") == pytest.approx(2.3956, abs=5e-5)
    assert neighbours.select_features(restaurant(), "WillWait", 1) == ["Patrons"]
    assert neighbours.select_features(restaurant(), "WillWait", 1, relevance) == ["Patrons"]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("minkowski_distance", ([0], [1], 0.5), "at least 1"),
        ("minkowski_distance", ([0], [1, 2], 2), "1 features"),
        ("z_score", ([1, 2],), "2-D"),
        ("mahalanobis_distortion", ([0, 0], [1, 1], [[1, 1], [1, 1]]), "positive definite"),
        ("knn_classify", ([[0]], [1], [0], 2, 2), "from 1 to 1"),
        ("knn_classify", ([[0]], [1, 2], [0], 1, 2), "a label for each"),
        ("kd_tree_nearest", (None, (0,)), "empty"),
        ("lsh_buckets", ([[0]], [[1]], 0), "width"),
        ("neighborhood_edge", (2, 3), "fraction"),
        ("k_means", ([[math.nan]], [[0]], 1), "finite"),
        ("random_centers", ([[1], [1]], 2, 0), "different points"),
        ("principal_components", (X, 4), "count"),
    ],
)
def test_input_outside_the_domain_is_refused(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(neighbours, name)(*arguments)


def test_new_rows_are_projected_and_scored_with_the_training_rows_statistics(recwarn):
    X, new = np.split(np.random.default_rng(0).normal(5, [1, 2, 3], (24, 3)), [20])
    pca = PCA(2).fit(X)
    projected = neighbours.project_on_components(new, pca.components_, X.mean(axis=0))
    assert projected == pytest.approx(pca.transform(new))
    assert neighbours.project_on_components(X, pca.components_) == pytest.approx(pca.transform(X))
    assert neighbours.z_score(new, training=X) == pytest.approx(stats.zmap(new, X))
    assert not recwarn
    for rows in (new, new[:1]):
        with pytest.warns(UserWarning, match="training rows' mean"):
            neighbours.project_on_components(rows, pca.components_)


def test_isomap_unrolls_a_spiral_that_principal_components_cannot():
    turn = np.linspace(2, 12, 120)
    X = np.column_stack([turn * np.cos(turn), turn * np.sin(turn)])
    flat = neighbours.project_on_components(X, neighbours.principal_components(X, 1))
    assert abs(stats.spearmanr(neighbours.isomap(X, 1, 3)[:, 0], turn)[0]) == pytest.approx(1)
    assert abs(stats.spearmanr(flat[:, 0], turn)[0]) < 0.7
    with pytest.raises(ValueError, match="separate groups"):
        neighbours.isomap([[0], [1], [8], [9]], 1, 1)


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_a_very_high_order_still_finds_the_nearest(scale):
    X = np.array([[3, 0], [2, 2]]) * scale
    assert neighbours.knn_classify(X, ["far", "near"], [0, 0], 1, 500) == "near"
