"""Linear models: regression, gradient descent, regularisation, perceptrons and logistic units."""

import numpy as np


def linear_predict(X: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Predict a number for each example with a linear function.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `weights`
    holds n + 1 numbers: `weights[0]` is the bias, and `weights[i]` goes with column i - 1 of `X`.

    Return an array of N predictions (an array even when N is 1). The prediction for a row x is

        w·x = w₀ + w₁x₁ + … + wₙxₙ

    >>> linear_predict(np.array([[2.0, 1.0], [0.0, 5.0]]), np.array([1.0, 3.0, 4.0])).tolist()
    [11.0, 21.0]
    """
    raise NotImplementedError


def univariate_regression(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Fit the straight line w₀ + w₁x with the least summed squared error.

    `x` and `y` are flat float arrays of the same length N. `x` holds at least two different
    values, in any order, and may repeat some.

    Return the two weights `[w₀, w₁]`, the intercept first:

        w₁ = (N Σxy - Σx Σy) / (N Σx² - (Σx)²)
        w₀ = (Σy - w₁ Σx) / N

    >>> univariate_regression(np.array([0.0, 1.0, 2.0]), np.array([1.0, 2.0, 6.0])).tolist()
    [0.5, 2.5]
    """
    raise NotImplementedError


def normal_equation(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Find the linear function with the least summed squared error, in closed form.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. Let A be `X` with a column of ones put in front. The best weights solve

        (AᵀA) w = Aᵀy

    and the solution is always unique here. You may use `np.linalg`.

    Return the n + 1 weights, the bias first.

    >>> X = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
    >>> normal_equation(X, np.array([1.0, 3.0, -2.0])).round(6).tolist()
    [1.0, 2.0, -3.0]
    """
    raise NotImplementedError


def squared_loss_gradient(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Compute the gradient of a linear function's summed squared error.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. `weights` holds n + 1 numbers, the bias first. Every row x has a dummy input
    x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    The loss is a sum over the rows, with no ½ and no mean:

        Loss(w) = Σ (y - w·x)²

    Return its n + 1 partial derivatives ∂Loss/∂wᵢ at `weights`, the bias's first. Work them out
    with the chain rule. You may call `linear_predict`.

    >>> X = np.array([[2.0, 1.0]])
    >>> squared_loss_gradient(X, np.array([12.0]), np.array([0.0, 3.0, 4.0])).tolist()
    [-4.0, -8.0, -4.0]
    """
    raise NotImplementedError


def batch_gradient_descent(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, steps: int
) -> np.ndarray:
    """Train a linear function by batch gradient descent.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. `weights` holds n + 1 numbers, the bias first. Every row x has a dummy input
    x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    Start from `weights` and take exactly `steps` steps (which may be 0) of

        w ← w + α Σ (y - w·x) x

    where α is `learning_rate`. The sum is over all the rows: it is not a mean, and there is no
    factor of 2. All the weights move together, computed from their values before the step.

    Return the n + 1 final weights. You may call `linear_predict`.

    >>> X, y = np.array([[1.0], [2.0]]), np.array([1.0, 3.0])
    >>> batch_gradient_descent(X, y, np.array([0.0, 0.0]), 0.125, 1).tolist()
    [0.5, 0.875]
    """
    raise NotImplementedError


def stochastic_gradient_descent(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, epochs: int
) -> np.ndarray:
    """Train a linear function on one example at a time.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. `weights` holds n + 1 numbers, the bias first. Every row x has a dummy input
    x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    Start from `weights` and make exactly `epochs` passes (which may be 0) through the rows, in
    the order given: do not shuffle. After each row, update

        w ← w + α (y - w·x) x

    where α is `learning_rate`. All the weights move together, computed from their values before
    that row.

    Return the n + 1 final weights. You may call `linear_predict` and `batch_gradient_descent`.

    >>> X, y = np.array([[1.0], [2.0]]), np.array([1.0, 3.0])
    >>> stochastic_gradient_descent(X, y, np.array([0.0, 0.0]), 0.25, 1).tolist()
    [0.8125, 1.375]
    """
    raise NotImplementedError


def minibatch_gradient_descent(
    X: np.ndarray,
    y: np.ndarray,
    weights: np.ndarray,
    learning_rate: float,
    epochs: int,
    batch_size: int,
) -> np.ndarray:
    """Train a linear function on a few examples at a time.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. `weights` holds n + 1 numbers, the bias first. Every row x has a dummy input
    x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    Cut the rows, in the order given, into batches of `batch_size` consecutive rows: do not
    shuffle. The last batch holds whatever is left, so it may be smaller. `batch_size` is at
    least 1 and may exceed N.

    Start from `weights` and make exactly `epochs` passes (which may be 0) through the batches.
    After each batch, update all the weights together by

        w ← w + α Σ (y - w·x) x

    where α is `learning_rate` and the sum (not a mean) is over the rows of that batch.

    Return the n + 1 final weights. You may call `linear_predict` and `batch_gradient_descent`.

    >>> X, y = np.array([[1.0], [2.0], [0.0]]), np.array([1.0, 3.0, 2.0])
    >>> minibatch_gradient_descent(X, y, np.array([0.0, 0.0]), 0.25, 1, 2).tolist()
    [1.25, 1.75]
    """
    raise NotImplementedError


def weight_complexity(weights: np.ndarray, q: float) -> float:
    """Measure the complexity of a linear function, for regularisation.

    `weights` is a flat float array of two or more numbers. `weights[0]` is the bias, which is
    not counted. `q` is positive, and need not be a whole number. Return

        |w₁|^q + |w₂|^q + … + |wₙ|^q

    No root is taken. q = 1 gives the L1 penalty and q = 2 the L2 penalty.

    >>> weight_complexity(np.array([10.0, 3.0, -4.0]), 2)
    25.0
    """
    raise NotImplementedError


def ridge_regression(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Fit a linear function with an L2 penalty on its weights.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets, and `penalty` is λ ≥ 0. Return the n + 1 weights, the bias w₀ first, that
    minimise

        Σ (y - w·x)² + λ (w₁² + … + wₙ²)

    where w·x = w₀ + w₁x₁ + … + wₙxₙ. The loss is a sum over the rows, and the bias is not
    penalised. With A for `X` with a column of ones put in front, and D for the identity matrix
    with its top left entry set to 0, these weights solve

        (AᵀA + λD) w = Aᵀy

    The solution is always unique here, although with λ > 0 there may be fewer rows than
    weights, or columns that repeat or are constant. You may use `np.linalg`.

    >>> ridge_regression(np.array([[0.0], [2.0]]), np.array([0.0, 4.0]), 2.0).round(6).tolist()
    [1.0, 1.0]
    """
    raise NotImplementedError


def lasso_regression(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Fit a linear function with an L1 penalty, which sets some weights to exactly 0.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets, and `penalty` is λ ≥ 0. Return the n + 1 weights, the bias w₀ first, that
    minimise

        Σ (y - w·x)² + λ (|w₁| + … + |wₙ|)

    where w·x = w₀ + w₁x₁ + … + wₙxₙ. The loss is a sum over the rows, and the bias is not
    penalised. The minimum is always unique here, and no column is constant. Each weight must be
    right to within 0.0001, and any of w₁ … wₙ whose best value is 0 must be exactly 0.

    Any method will do. Coordinate descent starts from zeros and repeats these steps until a
    whole round changes no weight by more than 1e-9:

    1. Set w₀ to the mean over the rows of y - (w₁x₁ + … + wₙxₙ).
    2. For each i from 1 to n in turn, using the newest weights: let r = y - w·x + wᵢxᵢ be each
       row's error without feature i, and let ρ = Σ xᵢr over the rows. Move ρ towards 0 by λ/2,
       stopping at 0, and set wᵢ to the result divided by Σ xᵢ².

    >>> X = np.array([[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]])
    >>> lasso_regression(X, np.array([9.0, 7.0, 3.0, 1.0]), 8.0).round(6).tolist()
    [5.0, 2.0, 0.0]
    """
    raise NotImplementedError


def threshold_classify(X: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Classify each example by its side of a linear boundary.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `weights`
    holds n + 1 numbers, the bias first, and w·x = w₀ + w₁x₁ + … + wₙxₙ.

    Return an array of N integers (an array even when N is 1): 1 for a row with w·x ≥ 0, and 0
    for the others. So a point exactly on the boundary gets 1. You may call `linear_predict`.

    >>> X = np.array([[6.0, 4.0], [5.0, 5.0]])
    >>> threshold_classify(X, np.array([-4.9, 1.7, -1.0])).tolist()
    [1, 0]
    """
    raise NotImplementedError


def perceptron_train(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, epochs: int
) -> np.ndarray:
    """Train a linear classifier with the perceptron learning rule.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N labels, each 0 or 1. `weights` holds n + 1 numbers, the bias first. Every row x has a
    dummy input x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    Start from `weights` and make `epochs` passes (which may be 0) through the rows, in the order
    given: do not shuffle. For each row, the prediction is 1 if w·x ≥ 0 and otherwise 0. Then
    update all the weights together by

        w ← w + α (y - prediction) x

    where α is `learning_rate`. The classes need not be linearly separable.

    Return the n + 1 final weights. You may call `linear_predict` and `threshold_classify`.

    >>> X, y = np.array([[1.0], [3.0]]), np.array([0, 1])
    >>> perceptron_train(X, y, np.array([0.0, 0.0]), 0.5, 1).tolist()
    [0.0, 1.0]
    """
    raise NotImplementedError


def is_linearly_separable(X: np.ndarray, y: np.ndarray) -> bool:
    """Decide whether some linear boundary classifies every example correctly.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N labels, each 0 or 1. Rows may repeat, and all the labels may be the same.

    Return `True` if there are weights for which w₀ + w₁x₁ + … + wₙxₙ is at least 0 on every row
    labelled 1 and below 0 on every row labelled 0. Otherwise return `False`.

    Any method will do, such as a linear program. The data here are small whole numbers, chosen
    so that the perceptron rule settles the question too: from weights of 0, with a learning rate
    of 1 and the rows in order, it classifies every row correctly after 100 epochs whenever the
    classes are separable. You may call `perceptron_train`, `threshold_classify` and
    `linear_predict`.

    >>> X = np.array([[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]])
    >>> is_linearly_separable(X, np.array([0, 1, 1, 0]))
    False
    """
    raise NotImplementedError


def sigmoid(z: float) -> float:
    """Compute the logistic function of one number.

    Return

        σ(z) = 1 / (1 + e^(-z))

    `z` may lie anywhere from -10000 to 10000. Far from 0 the answer is 0 or 1 for all practical
    purposes: return that, not NaN, and raise no error.

    >>> round(sigmoid(0.4), 4)
    0.5987
    """
    raise NotImplementedError


def sigmoid_derivative(z: float) -> float:
    """Compute the slope of the logistic function σ(z) = 1 / (1 + e^(-z)) at one number.

    Return

        σ′(z) = σ(z) (1 - σ(z))

    `z` is the input of σ, not its output, and may lie anywhere from -10000 to 10000. Far from 0
    the slope is 0 for all practical purposes: return that, not NaN, and raise no error. You may
    call `sigmoid`.

    >>> sigmoid_derivative(0.0)
    0.25
    """
    raise NotImplementedError


def logistic_squared_loss_step(
    x: np.ndarray, label: int, weights: np.ndarray, learning_rate: float
) -> np.ndarray:
    """Update a logistic classifier on one example, by descent on the squared loss.

    `x` is a flat float array of n features, and `label` is its class y, 0 or 1. `weights` holds
    n + 1 numbers, the bias first. The example has a dummy input x₀ = 1 for the bias, so
    w·x = w₀ + w₁x₁ + … + wₙxₙ.

    The classifier's output is h = 1 / (1 + e^(-w·x)). Return the n + 1 weights after

        w ← w + α (y - h) h (1 - h) x

    where α is `learning_rate`. All the weights move together, from the same h. You may call
    `sigmoid`, `sigmoid_derivative` and `linear_predict`.

    >>> logistic_squared_loss_step(np.array([2.0]), 1, np.array([0.0, 0.0]), 1.0).tolist()
    [0.125, 0.25]
    """
    raise NotImplementedError


def log_likelihood(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    """Compute the log likelihood of the labels under a logistic classifier.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N labels, each 0 or 1. `weights` holds n + 1 numbers, the bias first. Every row x has a
    dummy input x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    The classifier gives class 1 the probability h = 1 / (1 + e^(-w·x)). Return the sum over the
    rows (not the mean) of the natural logarithm of the probability of the row's own label:

        Σ [y ln h + (1 - y) ln(1 - h)]

    The classifier may be so sure of a row's true label that h rounds to exactly 0 or 1. Such a
    row adds 0, and must not give NaN or an error. You may call `sigmoid` and `linear_predict`.

    >>> X, y = np.array([[1.0], [2.0]]), np.array([0, 1])
    >>> round(log_likelihood(X, y, np.array([0.0, 0.0])), 4)
    -1.3863
    """
    raise NotImplementedError


def logistic_gradient_ascent(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, steps: int
) -> np.ndarray:
    """Train a logistic classifier by batch gradient ascent on the log likelihood.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N labels, each 0 or 1. `weights` holds n + 1 numbers, the bias first. Every row x has a
    dummy input x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    The classifier's output for a row is h = 1 / (1 + e^(-w·x)). Start from `weights` and take
    exactly `steps` steps (which may be 0) of

        w ← w + α Σ (y - h) x

    where α is `learning_rate` and the sum (not a mean) is over all the rows. All the weights
    move together, computed from their values before the step.

    Return the n + 1 final weights. You may call `sigmoid` and `linear_predict`.

    >>> X, y = np.array([[1.0], [3.0]]), np.array([0, 1])
    >>> logistic_gradient_ascent(X, y, np.array([0.0, 0.0]), 0.5, 1).tolist()
    [0.0, 0.5]
    """
    raise NotImplementedError


def perceptron_until_consistent(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, max_epochs: int
) -> tuple[np.ndarray, int] | None:
    """Train a perceptron until it gets every row right, and return `(weights, epochs)`.

    `X`, `y`, `weights` and `learning_rate` are as in `perceptron_train`: the labels are 0 or 1,
    `weights[0]` is the bias, the prediction is 1 if w·x ≥ 0, and an epoch is one pass in row order
    of w ← w + α (y - prediction) x.

    `epochs` is the least number of whole epochs after which the weights classify every row
    correctly. It is 0 if the starting weights already do. If `max_epochs` epochs (0 or more) are
    not enough, as when no line separates the classes, return None.

    You may call `perceptron_train` and `threshold_classify`.

    >>> X, y = np.array([[1.0], [3.0]]), np.array([0, 1])
    >>> weights, epochs = perceptron_until_consistent(X, y, np.array([0.0, 0.0]), 0.5, 100)
    >>> weights.tolist(), epochs
    ([-1.5, 0.5], 5)
    """
    raise NotImplementedError
