"""Learning from distances: nearest neighbours, clustering and dimension reduction."""

from collections.abc import Callable
from typing import Any

import numpy as np


def minkowski_distance(a: np.ndarray, b: np.ndarray, p: float) -> float:
    """Return the Minkowski distance of order p between two points.

    `a` and `b` are 1-D arrays of the same length, 1 or more. `p` is finite and at least 1,
    and need not be whole.

        (sum over i of |a[i] - b[i]|**p) ** (1 / p)

    p = 1 gives the Manhattan distance, and p = 2 the Euclidean distance. Do not use scipy.

    >>> minkowski_distance(np.array([0.0, 0.0]), np.array([3.0, -4.0]), 2)
    5.0
    """
    raise NotImplementedError


def z_score(X: np.ndarray) -> np.ndarray:
    """Return X with each feature rescaled to mean 0 and standard deviation 1.

    `X` is a float array with a row for each of n examples and a column for each feature.
    The result has the same shape. In each column separately,

        z = (x - mean) / sigma,   where sigma = sqrt(sum of (x - mean)**2 / n)

    Divide by n, not by n - 1. A column whose values are all equal becomes a column of
    zeros. Rounding can leave its computed sigma just above 0, as it does for 0.1, 0.1, 0.1,
    so do not test `sigma == 0`: compare the values, or treat a sigma below 1e-9 as 0.
    n may be 1. Do not use scipy.

    >>> z_score(np.array([[1.0, 5.0], [3.0, 5.0]])).tolist()
    [[-1.0, 0.0], [1.0, 0.0]]
    """
    raise NotImplementedError


def mahalanobis_distortion(a: np.ndarray, b: np.ndarray, covariance: np.ndarray) -> float:
    """Return the Mahalanobis distortion between two points.

    `a` and `b` are 1-D arrays of D features, 1 or more. `covariance` is the features'
    D by D covariance matrix, which is symmetric and has an inverse.

        (a - b)^T  covariance^-1  (a - b)

    Here covariance^-1 is the matrix inverse. A distortion is a squared distance, so take
    no square root. You may use `np.linalg`.

    >>> covariance = np.array([[4.0, 0.0], [0.0, 1.0]])
    >>> mahalanobis_distortion(np.array([2.0, 1.0]), np.array([0.0, 0.0]), covariance)
    2.0
    """
    raise NotImplementedError


def knn_classify(X: np.ndarray, y: np.ndarray, query: np.ndarray, k: int, p: float) -> Any:
    """Return the commonest label among the k training examples nearest to the query.

    `X` is a float array with a row for each example, and `y` is an array of their labels.
    There may be any number of classes, and labels may be integers or strings. `query` is a
    1-D array with a value for each column of `X`. `k` is from 1 to the number of rows.

    Measure with the Minkowski distance of order `p`, which is finite and at least 1, and
    need not be whole:

        (sum over i of |row[i] - query[i]|**p) ** (1 / p)

    Exactly k rows vote, with one vote each. Break ties in any way you like, both between
    rows at the same distance and between labels with the same number of votes.
    You may call `minkowski_distance`.

    >>> X = np.array([[0.0], [2.0], [3.0]])
    >>> knn_classify(X, np.array(["a", "b", "b"]), np.array([0.5]), 3, 2)
    'b'
    """
    raise NotImplementedError


def kd_tree_nearest(
    tree: tuple[Any, ...], query: tuple[float, ...], distance: Callable[..., float]
) -> tuple[float, ...]:
    """Return the point of a k-d tree that is nearest to the query, without measuring them all.

    A tree is a tuple `(point, axis, left, right)`. `point` is a tuple of floats, like
    `query`. `left` and `right` are trees, or None. Every point in `left` has a coordinate
    number `axis` that is at most `point[axis]`; in `right` it is at least `point[axis]`.
    The tree that you are given is not None.

    Measure a point with `distance(point, query)`. It is a true distance, not a squared one,
    and is never less than the gap between the two along any one axis. At each node:

    1. Measure the node's point, and keep it if it is the nearest so far.
    2. Search the side that the query lies on.
    3. Search the other side only if `abs(query[axis] - point[axis])` is less than the
       distance to the nearest point so far.

    If several points are equally near, return any one. In a balanced tree of a few hundred
    points in the plane, you must measure no more than a quarter of them. Do not use scipy.

    >>> import math
    >>> tree = ((4.0, 9.0), 0, ((1.0, 1.0), 1, None, None), ((5.0, 2.0), 1, None, None))
    >>> kd_tree_nearest(tree, (3.5, 2.0), math.dist)
    (5.0, 2.0)
    """
    raise NotImplementedError


def lsh_buckets(X: np.ndarray, directions: np.ndarray, width: float) -> list[list[int]]:
    """Group the rows of X into the buckets of a locality-sensitive hash table.

    `X` is a float array with a row for each point. `directions` has a row for each of one
    or more lines, already drawn at random, and as many columns as `X`. Use its rows as
    they are, without rescaling them. Each line is cut into cells of size `width`, above 0.
    Along direction d, point x falls in cell number

        floor(dot(x, d) / width)

    where floor rounds down, so that -0.5 is in cell -1. Two points share a bucket when
    they fall in the same cell along every direction.

    Return a list of the non-empty buckets, each a list of row indices from 0. The order of
    the buckets is free, and so is the order within each.

    >>> X = np.array([[0.5, 9.0], [-0.5, 9.0], [1.5, 0.0]])
    >>> lsh_buckets(X, np.array([[1.0, 0.0]]), 2.0)
    [[0, 2], [1]]
    """
    raise NotImplementedError


def neighborhood_edge(fraction: float, dimensions: int) -> float:
    """Return the edge length of a cube that holds a given fraction of the data.

    Points are spread uniformly over a cube with edges of length 1, in `dimensions`
    dimensions (1 or more). A smaller cube holds a `fraction` of them, from 0 to 1, when

        edge ** dimensions = fraction

    Solve this for the edge.

    >>> neighborhood_edge(0.25, 2)
    0.5
    """
    raise NotImplementedError


def quantize(x: np.ndarray, codebook: np.ndarray) -> np.ndarray:
    """Return the codeword that is closest to x.

    `x` is a 1-D array. `codebook` is a float array with one or more rows, each a codeword
    as long as `x`. Return the row c itself, not its index, with the least distortion

        sum over i of (x[i] - c[i])**2

    If several are equally close, return any one.

    >>> quantize(np.array([4.0, 1.0]), np.array([[0.0, 0.0], [5.0, 0.0]])).tolist()
    [5.0, 0.0]
    """
    raise NotImplementedError


def k_means(X: np.ndarray, centers: np.ndarray, steps: int) -> np.ndarray:
    """Return the cluster centres after a given number of k-means steps.

    `X` is a float array with a row for each point. `centers` is a float array with a row
    for each starting centre, and as many columns as `X`. One step has two parts:

    1. Assign every point to its nearest centre, by Euclidean distance.
    2. Move every centre to the mean of its points. A centre with no points stays where it
       is, and may gain points in a later step.

    Take `steps` steps, which may be 0, and return the centres in the given order, in an
    array shaped like `centers`. No point is ever equally near to two centres.

    >>> k_means(np.array([[0.0], [2.0], [10.0]]), np.array([[1.5], [7.0], [50.0]]), 1).tolist()
    [[1.0], [10.0], [50.0]]
    """
    raise NotImplementedError


def vq_classify(X: np.ndarray, codebooks: dict[str, np.ndarray]) -> str:
    """Return the one class whose codebook fits a whole set of vectors best.

    `X` is a float array with one or more rows, all measured from the same thing, such as
    the frames of one spoken word. `codebooks` maps each class to a float array with a row
    for each of its codewords. Codebooks may differ in their number of rows.

    The distortion of a row x under a codebook is its squared Euclidean distance to the
    closest codeword c:

        min over c of (sum over i of (x[i] - c[i])**2)

    Return the class with the least distortion summed over all the rows of `X`. If several
    tie, return any one. You may call `quantize`.

    >>> codebooks = {"low": np.array([[0.0], [2.0]]), "high": np.array([[4.0], [7.0]])}
    >>> vq_classify(np.array([[1.0], [6.0]]), codebooks)
    'high'
    """
    raise NotImplementedError


def principal_components(X: np.ndarray, count: int) -> np.ndarray:
    """Return the directions along which the data varies most, one in each row.

    `X` is a float array with a row for each example and D columns. `count` is from 1 to D.

    1. Subtract each column's mean. Do not rescale the columns.
    2. Find the eigenvectors of the covariance matrix of the columns.
    3. Keep the `count` eigenvectors with the largest eigenvalues, largest first.

    Return an array of shape (count, D) in which each row has length 1. The sign of each row
    is free. The eigenvalues that you need are above 0 and differ from all the others.
    You may use `np.cov` and `np.linalg`.

    >>> X = np.array([[1.0, 1.0], [4.0, 5.0], [7.0, 9.0]])
    >>> abs(principal_components(X, 1)).round(4).tolist()
    [[0.6, 0.8]]
    """
    raise NotImplementedError


def project_on_components(
    X: np.ndarray, components: np.ndarray, mean: np.ndarray | None = None
) -> np.ndarray:
    """Return the coordinates of some rows along principal components.

    `X` has shape (n, d), with n >= 1. `components` has shape (k, d), with a direction in each row.
    They were learned from training rows whose column means are `mean`, of shape (d,). `X` may be a
    test set, or a single new row. If `mean` is None, `X` is the training rows themselves.

    Return an array of shape (n, k). Entry [i, j] is the dot product of component j with row i less
    the training rows' mean.

    >>> X, components = np.array([[7.0, 9.0]]), np.array([[0.6, 0.8]])
    >>> project_on_components(X, components, np.array([4.0, 5.0])).round(4).tolist()
    [[5.0]]
    """
    raise NotImplementedError


def geodesic_distances(X: np.ndarray, k: int) -> np.ndarray:
    """Return the distance between each two rows along a graph of near neighbours.

    Points on a curved sheet can be close through the air, yet far apart along the sheet. Nonlinear
    dimension reduction by Isomap starts by measuring the second kind of distance.

    `X` has shape (n, d) and its rows are all different; 1 <= k < n. Join two rows by an edge if
    **either** is among the other's k nearest rows. A row is not its own neighbour, and no two rows
    tie for a k-th place. An edge's length is the Euclidean distance, and it can be walked both
    ways. Every row can be reached from every other.

    Return an array of shape (n, n) with the length of the shortest path between each two rows, and
    0 on the diagonal. Do not use scipy.

    >>> geodesic_distances(np.array([[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]]), 1).tolist()
    [[0.0, 3.0, 7.0], [3.0, 0.0, 4.0], [7.0, 4.0, 0.0]]
    """
    raise NotImplementedError
