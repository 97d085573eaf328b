"""What flats cost. The data is synthetic."""

clean = None
"""Read flats.csv into a DataFrame. Make `rent` a number, and drop the rows that have none.
Fill each missing `area` with the median of the rows that are left."""

model = None
"""Fit a model whose `predict` takes a DataFrame with `rooms` and `area`, and gives the rents."""


def plot_rents(area, rent):
    """Draw a scatter plot of rent against area, with a label on each axis."""
    raise NotImplementedError


def least_squares(X, y):
    """The weights w that minimise |X @ w - y|. Use no loop, and do not invert a matrix."""
    raise NotImplementedError


def one_hot(labels, count):
    """A sparse matrix of `count` columns. Row i has a 1 in column labels[i]."""
    raise NotImplementedError
