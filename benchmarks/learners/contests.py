"""For each learner: our call, scikit-learn's call on the same input, and what must agree.

A contest prepares its input, untimed, and returns the two calls and a test of their results.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from sklearn import linear_model as linear
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.ensemble import AdaBoostClassifier, BaggingClassifier
from sklearn.feature_extraction import DictVectorizer
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.manifold import Isomap
from sklearn.mixture import GaussianMixture
from sklearn.naive_bayes import BernoulliNB, MultinomialNB
from sklearn.neighbors import KDTree, KNeighborsClassifier
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import PolynomialFeatures
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

import reference as ref
from benchmarks.learners.data import CLASSIFICATION, EVERY_SET, TARGET, Data

EPOCHS = 10
ACCURACY_GAP = 0.1  # Where ties or the method differ, test accuracy may be this much lower.
AS_ACCURATE = "Test accuracy"

Calls = tuple[Callable[[], Any], Callable[[], Any], Callable[[Any, Any], bool]]


class Contest(NamedTuple):
    ours: str
    theirs: str
    agreement: str
    sets: tuple[str, ...]
    prepare: Callable[[Data], Calls]


CONTESTS: list[Contest] = []


def contest(ours: str, theirs: str, agreement: str, sets: tuple[str, ...] = CLASSIFICATION) -> Any:
    return lambda prepare: CONTESTS.append(Contest(ours, theirs, agreement, sets, prepare))


def close(ours: Any, theirs: Any, tolerance: float = 1e-6) -> bool:
    """Whether the arrays differ by no more than that share of the largest number."""
    return bool(np.abs(np.subtract(ours, theirs)).max() <= tolerance * np.abs(theirs).max())


def same_weights(weights: np.ndarray, model: Any) -> bool:
    return close(weights, np.append(model.intercept_, model.coef_), 1e-4)


def as_accurate(ours: Any, theirs: Any, d: Data) -> bool:
    return np.mean(ours == d.y_test) >= np.mean(theirs == d.y_test) - ACCURACY_GAP


def entropy_tree(**options: Any) -> DecisionTreeClassifier:
    return DecisionTreeClassifier(criterion="entropy", random_state=0, **options)


def on_dicts(model: Any) -> Any:
    """scikit-learn's way to learn from rows that are dicts of text."""
    return make_pipeline(DictVectorizer(sparse=False), model)


def same_root_and_fit(tree: Any, model: Any, d: Data) -> bool:
    """Equal gains are tied in many nodes, so only the root and the training fit must be equal."""
    theirs = model.tree_
    left = theirs.impurity[1] * theirs.n_node_samples[1]
    right = theirs.impurity[theirs.children_right[0]] * (len(d.y) - theirs.n_node_samples[1])
    ours = ref.threshold_remainders(d.X[:, tree["feature"]], d.y)[tree["threshold"]]
    return (
        close(ours, (left + right) / len(d.y))
        and [ref.tree_classify(tree, x) for x in d.X] == model.predict(d.X).tolist()
        and as_accurate([ref.tree_classify(tree, x) for x in d.X_test], model.predict(d.X_test), d)
    )


@contest("learn_numeric_tree", "DecisionTreeClassifier", "Root's gain, training fit, test accuracy")
def _(d: Data) -> Calls:
    return (
        lambda: ref.learn_numeric_tree(d.X, d.y),
        lambda: entropy_tree().fit(d.X, d.y),
        lambda tree, model: same_root_and_fit(tree, model, d),
    )


@contest("learn_mixed_tree", "DecisionTreeClassifier", "Root's gain, training fit, test accuracy")
def _(d: Data) -> Calls:
    table, rows = ref.table_from_arrays(d.X, d.y, TARGET), [dict(enumerate(x)) for x in d.X]
    return (
        lambda: ref.learn_mixed_tree(table, {}, range(d.X.shape[1]), TARGET),
        lambda: on_dicts(entropy_tree()).fit(rows, d.y),
        lambda tree, pipeline: same_root_and_fit(tree, pipeline[-1], d),
    )


def table_tree(name: str, *options: Any) -> None:
    """A learner of categorical trees. On two-valued attributes, each is scikit-learn's method."""

    @contest(name, "DecisionTreeClassifier", "Training and test accuracy")
    def _(d: Data) -> Calls:
        def agree(tree: Any, model: Any) -> bool:
            errors = np.sum(model.predict(d.queries) != d.y)
            guesses = [ref.tree_classify(tree, query) for query in d.test_queries]
            return ref.tree_errors(tree, d.table, TARGET) == errors and as_accurate(
                guesses, model.predict(d.test_queries), d
            )

        return (
            lambda: getattr(ref, name)(d.table, d.domains, TARGET, *options),
            lambda: on_dicts(entropy_tree()).fit(d.queries, d.y),
            agree,
        )


table_tree("learn_decision_tree")
table_tree("learn_two_way_tree")
table_tree("learn_fractional_tree")
table_tree("learn_imputing_tree", False)


@contest("learn_model_tree", "DecisionTreeRegressor", "Training error no higher", ("diabetes",))
def _(d: Data) -> Calls:
    """Their leaves hold a constant, where each of ours is a regression."""

    def agree(tree: Any, model: Any) -> bool:
        ours = [ref.model_tree_predict(tree, x) for x in d.X]
        return np.sum((d.y - ours) ** 2) <= np.sum((d.y - model.predict(d.X)) ** 2)

    return (
        lambda: ref.learn_model_tree(d.X, d.y, 2, 30),
        lambda: DecisionTreeRegressor(max_depth=2, min_samples_leaf=30).fit(d.X, d.y),
        agree,
    )


@contest("reduced_error_prune", "cost_complexity_pruning_path", "No more validation errors")
def _(d: Data) -> Calls:
    tree = ref.learn_numeric_tree(d.X, d.y)
    table = ref.table_from_arrays(d.X, d.y, TARGET)
    validation = ref.table_from_arrays(d.X_test, d.y_test, TARGET)

    def errors(tree: Any) -> int:
        return ref.tree_errors(tree, validation, TARGET)

    return (
        lambda: ref.reduced_error_prune(tree, table, validation, TARGET),
        lambda: entropy_tree().cost_complexity_pruning_path(d.X, d.y),
        lambda pruned, _: errors(pruned) <= errors(tree),
    )


@contest("chi_squared_prune", "cost_complexity_pruning_path", AS_ACCURATE)
def _(d: Data) -> Calls:
    tree, table = ref.learn_numeric_tree(d.X, d.y), ref.table_from_arrays(d.X, d.y, TARGET)
    theirs = entropy_tree().fit(d.X, d.y).predict(d.X_test)
    return (
        lambda: ref.chi_squared_prune(tree, table, TARGET, 0.01),
        lambda: entropy_tree().cost_complexity_pruning_path(d.X, d.y),
        lambda pruned, _: as_accurate([ref.tree_classify(pruned, x) for x in d.X_test], theirs, d),
    )


@contest("normal_equation", "LinearRegression", "Weights", ("diabetes", "wine", "breast_cancer"))
def _(d: Data) -> Calls:
    d = d.standardized  # On raw features scikit-learn drops the weakest directions.
    return (
        lambda: ref.normal_equation(d.X, d.y),
        lambda: linear.LinearRegression().fit(d.X, d.y),
        same_weights,
    )


@contest("polynomial_fit", "PolynomialFeatures, LinearRegression", "Weights", ("diabetes",))
def _(d: Data) -> Calls:
    x = d.standardized.X[:, 2:3]
    pipeline = make_pipeline(PolynomialFeatures(4, include_bias=False), linear.LinearRegression())
    return (
        lambda: ref.polynomial_fit(x[:, 0], d.y, 4),
        lambda: pipeline.fit(x, d.y)[-1],
        same_weights,
    )


@contest("ridge_regression", "Ridge", "Weights", EVERY_SET)
def _(d: Data) -> Calls:
    return (
        lambda: ref.ridge_regression(d.X, d.y, 1),
        lambda: linear.Ridge(1).fit(d.X, d.y),
        same_weights,
    )


@contest("lasso_regression", "Lasso", "Weights", EVERY_SET)
def _(d: Data) -> Calls:
    alpha = 1 / len(d.y)  # Their loss is half the mean, where ours is the sum.
    exact = linear.Lasso(alpha, tol=1e-12, max_iter=10**6, precompute=True).fit(d.X, d.y)
    return (
        lambda: ref.lasso_regression(d.X, d.y, 2),
        lambda: linear.Lasso(alpha).fit(d.X, d.y),
        lambda weights, _: same_weights(weights, exact),
    )


@contest("stochastic_gradient_descent", "SGDRegressor", "Weights", EVERY_SET)
def _(d: Data) -> Calls:
    d = d.standardized
    model = linear.SGDRegressor(
        penalty=None, learning_rate="constant", eta0=1e-4, max_iter=EPOCHS, tol=None, shuffle=False
    )
    return (
        lambda: ref.stochastic_gradient_descent(d.X, d.y, d.zeros, 1e-4, EPOCHS),
        lambda: model.fit(d.X, d.y),
        same_weights,
    )


def descent(name: str, *options: Any) -> None:
    """A descent that scikit-learn lacks. In 200 passes it must fit nearly as well as theirs."""

    @contest(name, "SGDRegressor", "Squared error within 10%", EVERY_SET)
    def _(d: Data) -> Calls:
        d = d.standardized
        rate = 1 / np.linalg.norm(d.X, 2) ** 2
        model = linear.SGDRegressor(penalty=None, eta0=1e-3, max_iter=200, tol=None, random_state=0)
        return (
            lambda: getattr(ref, name)(d.X, d.y, d.zeros, rate, 200, *options),
            lambda: model.fit(d.X, d.y),
            lambda w, model: (
                ref.linear_squared_error(d.X, d.y, w)
                <= 1.1 * np.sum((model.predict(d.X) - d.y) ** 2)
            ),
        )


descent("batch_gradient_descent")
descent("minibatch_gradient_descent", 32)


@contest("perceptron_train", "Perceptron", "Weights")
def _(d: Data) -> Calls:
    d = d.standardized.binary
    start = d.zeros + 0.01  # At w·x = 0 they update whatever the label is.
    model = linear.Perceptron(max_iter=EPOCHS, tol=None, shuffle=False)
    return (
        lambda: ref.perceptron_train(d.X, d.y, start, 1, EPOCHS),
        lambda: model.fit(d.X, d.y, coef_init=start[1:].copy(), intercept_init=start[:1].copy()),
        same_weights,
    )


@contest("least_squares_classifier", "RidgeClassifier, no penalty", "Labels of the test rows")
def _(d: Data) -> Calls:
    d = d.standardized.signed
    return (
        lambda: ref.least_squares_classifier(d.X, d.y),
        lambda: linear.RidgeClassifier(1e-9).fit(d.X, d.y),
        lambda w, model: np.array_equal(ref.sign_classify(d.X_test, w), model.predict(d.X_test)),
    )


@contest("logistic_gradient_ascent", "LogisticRegression", AS_ACCURATE)
def _(d: Data) -> Calls:
    d = d.standardized.binary
    return (
        lambda: ref.logistic_gradient_ascent(d.X, d.y, d.zeros, 1 / len(d.y), 300),
        lambda: linear.LogisticRegression().fit(d.X, d.y),
        lambda w, model: as_accurate(
            ref.threshold_classify(d.X_test, w), model.predict(d.X_test), d
        ),
    )


@contest("train_network", "MLPClassifier, one row a step", AS_ACCURATE)
def _(d: Data) -> Calls:
    d = d.standardized
    targets = np.eye(d.y.max() + 1)[d.y]
    start = ref.random_network([d.X.shape[1], 16, targets.shape[1]], seed=0)
    options = {"batch_size": 1, "learning_rate_init": 0.05, "max_iter": 3, "random_state": 0}
    model = MLPClassifier([16], "logistic", solver="sgd", **options)

    def agree(network: Any, model: Any) -> bool:
        guesses = [ref.forward_pass(network, x)[-1].argmax() for x in d.X_test]
        return as_accurate(guesses, model.predict(d.X_test), d)

    return (
        lambda: ref.train_network(start, d.X, targets, 0.3, 3, 0.9),
        lambda: model.fit(d.X, d.y),
        agree,
    )


@contest("learn_naive_bayes", "BernoulliNB", "Posteriors of the test rows")
def _(d: Data) -> Calls:
    def ours() -> list[list[float]]:
        model = ref.learn_naive_bayes(d.table, d.domains, TARGET, 1)
        posteriors = [ref.naive_bayes_probabilities(model, query) for query in d.test_queries]
        return [[posterior[label] for label in sorted(posterior)] for posterior in posteriors]

    train, test = (
        [{name: value == "high" for name, value in row.items()} for row in rows]
        for rows in (d.queries, d.test_queries)
    )
    return ours, lambda: on_dicts(BernoulliNB()).fit(train, d.y).predict_proba(test), close


@contest("learn_naive_bayes_text", "MultinomialNB", "Posteriors of the test rows", ("digits",))
def _(d: Data) -> Calls:
    """An image is a document, in which each pixel's name occurs as often as the pixel is dark."""
    train, test = (
        [np.repeat(list(d.domains), x.astype(int)).tolist() for x in X] for X in (d.X, d.X_test)
    )

    def ours() -> list[list[float]]:
        model = ref.learn_naive_bayes_text(list(zip(train, d.y.tolist())), 1)
        posteriors = [ref.naive_bayes_probabilities(model, words) for words in test]
        return [[posterior[label] for label in sorted(posterior)] for posterior in posteriors]

    pipeline = make_pipeline(CountVectorizer(analyzer=list), MultinomialNB())
    return ours, lambda: pipeline.fit(train, d.y).predict_proba(test), close


@contest("em_gaussian_means", "GaussianMixture", "Means after a step", EVERY_SET)
def _(d: Data) -> Calls:
    x, means = d.standardized.X[:, 2:3], [[-1], [1]]
    start = {"weights_init": [0.5, 0.5], "means_init": means, "precisions_init": [4, 4]}

    def theirs(steps: int) -> Any:
        options = {"covariance_type": "spherical", "init_params": "random", "tol": 0}
        return GaussianMixture(2, max_iter=steps, **options, **start).fit(x)

    # After one step they go on with weights and widths of their own.
    return (
        lambda: ref.em_gaussian_means(x[:, 0], [-1, 1], 0.5, 20, 0),
        lambda: theirs(20),
        lambda *_: close(ref.em_step(x[:, 0], [-1, 1], 0.5), theirs(1).means_[:, 0]),
    )


def nearest_neighbours(p: int) -> None:
    @contest(f"knn_classify, p = {p}", "KNeighborsClassifier", "Labels, where the vote is clear")
    def _(d: Data) -> Calls:
        d = d.standardized

        def agree(ours: list[int], shares: np.ndarray) -> bool:
            return np.array_equal(shares[range(len(ours)), ours], shares.max(axis=1))

        return (
            lambda: [ref.knn_classify(d.X, d.y, x, 5, p) for x in d.X_test],
            lambda: KNeighborsClassifier(5, p=p).fit(d.X, d.y).predict_proba(d.X_test),
            agree,
        )


nearest_neighbours(1)
nearest_neighbours(2)


@contest("build_kd_tree, kd_tree_nearest", "KDTree", "Distances", EVERY_SET)
def _(d: Data) -> Calls:
    def ours() -> list[Any]:
        tree = ref.build_kd_tree(d.X)
        return [ref.kd_tree_nearest(tree, tuple(x)) for x in d.X_test.tolist()]

    return (
        ours,
        lambda: KDTree(d.X).query(d.X_test)[0][:, 0],
        lambda points, distances: close(np.linalg.norm(d.X_test - points, axis=1), distances),
    )


@contest("k_means", "KMeans", "Centres", EVERY_SET)
def _(d: Data) -> Calls:
    d = d.standardized
    return (
        lambda: ref.k_means(d.X, d.X[:5], EPOCHS),
        lambda: KMeans(5, init=d.X[:5], max_iter=EPOCHS, tol=0).fit(d.X).cluster_centers_,
        close,
    )


@contest("k_means_restarts", "KMeans, 10 starts", "Distortion within 5%", EVERY_SET)
def _(d: Data) -> Calls:
    return (
        lambda: ref.k_means_restarts(d.X, 5, seed=0),
        lambda: KMeans(5, init="random", n_init=10, random_state=0).fit(d.X),
        lambda book, model: ref.codebook_distortion(d.X, book) <= 1.05 * model.inertia_ / len(d.X),
    )


@contest("principal_components", "PCA", "Coordinates of the test rows", EVERY_SET)
def _(d: Data) -> Calls:
    def ours() -> np.ndarray:
        components = ref.principal_components(d.X, 2)
        return ref.project_on_components(d.X_test, components, d.X.mean(axis=0))

    return ours, lambda: PCA(2).fit(d.X).transform(d.X_test), same_but_for_signs


@contest("isomap", "Isomap", "Coordinates of the test rows", ("wine", "breast_cancer", "diabetes"))
def _(d: Data) -> Calls:
    """The other two sets have neighbours at equal distances, of which either may be taken."""
    d = d.standardized
    return (
        lambda: ref.isomap(d.X_test, 2, 10, training=d.X),
        lambda: Isomap(n_neighbors=10).fit(d.X).transform(d.X_test),
        same_but_for_signs,
    )


def same_but_for_signs(ours: np.ndarray, theirs: np.ndarray) -> bool:
    return close(ours * np.sign(np.sum(ours * theirs, axis=0)), theirs)


def machine(kind: str, scaled: bool) -> None:
    name = f"train_svm, {kind}, {'standardised' if scaled else 'raw'}"

    @contest(name, "SVC", "Cost no higher, 99% of the test labels")
    def _(d: Data) -> Calls:
        d = d.standardized.signed if scaled else d.signed
        gamma = 1 / (d.X.shape[1] * d.X.var())

        def cost(vectors: np.ndarray, coefficients: np.ndarray, scores: np.ndarray) -> float:
            """½ ‖w‖² + Σ hinge loss, which both minimise."""
            kernel = ref.kernel_matrix(vectors, vectors, kind, gamma)
            return coefficients @ kernel @ coefficients / 2 + np.maximum(1 - d.y * scores, 0).sum()

        def agree(ours: Any, model: Any) -> bool:
            least = cost(model.support_vectors_, model.dual_coef_[0], model.decision_function(d.X))
            same = np.sign(ref.svm_scores(ours, d.X_test)) == model.predict(d.X_test)
            our_cost = cost(ours.vectors, ours.coefficients, ref.svm_scores(ours, d.X))
            return our_cost <= least * 1.0001 and same.mean() >= 0.99

        return (
            lambda: ref.train_svm(d.X, d.y, kind, gamma, 1),
            lambda: SVC(kernel=kind, gamma=gamma).fit(d.X, d.y),
            agree,
        )


for kind in ("linear", "rbf"):
    machine(kind, scaled=True)
    machine(kind, scaled=False)


@contest("adaboost", "AdaBoostClassifier", AS_ACCURATE)
def _(d: Data) -> Calls:
    """Their stumps minimise Gini impurity, and ours the error."""
    d = d.signed
    return (
        lambda: ref.adaboost(d.X, d.y, 50),
        lambda: AdaBoostClassifier(random_state=0).fit(d.X, d.y),
        lambda stumps, model: as_accurate(
            [ref.adaboost_classify(stumps, x) for x in d.X_test], model.predict(d.X_test), d
        ),
    )


@contest("bagging", "BaggingClassifier", AS_ACCURATE)
def _(d: Data) -> Calls:
    def learn(rows: list[int]) -> Any:
        return ref.learn_numeric_tree(d.X[rows], d.y[rows])

    def agree(trees: list[Any], model: Any) -> bool:
        votes = [[ref.tree_classify(tree, x) for tree in trees] for x in d.X_test]
        guesses = [ref.weighted_vote(labels, np.ones(len(trees))) for labels in votes]
        return as_accurate(guesses, model.predict(d.X_test), d)

    return (
        lambda: ref.bagging(learn, range(len(d.y)), 10, seed=0),
        lambda: BaggingClassifier(entropy_tree(), random_state=0).fit(d.X, d.y),
        agree,
    )
