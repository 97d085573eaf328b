"""scikit-learn's bundled data sets, split once and put in each form that a learner takes."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
from sklearn import datasets
from sklearn.model_selection import train_test_split
from sklearn.preprocessing import StandardScaler

CLASSIFICATION = ("iris", "wine", "breast_cancer", "digits")
EVERY_SET = (*CLASSIFICATION, "diabetes")
TARGET = "target"


@dataclass
class Data:
    """Three quarters of a data set's rows to learn from, and the rest to test on."""

    X: np.ndarray
    X_test: np.ndarray
    y: np.ndarray
    y_test: np.ndarray

    @cached_property
    def standardized(self) -> "Data":
        scaler = StandardScaler().fit(self.X)
        return replace(self, X=scaler.transform(self.X), X_test=scaler.transform(self.X_test))

    @cached_property
    def signed(self) -> "Data":
        """The odd classes as +1, against the even ones as −1."""
        return replace(self, y=self.y % 2 * 2 - 1, y_test=self.y_test % 2 * 2 - 1)

    @cached_property
    def binary(self) -> "Data":
        return replace(self, y=self.y % 2, y_test=self.y_test % 2)

    @cached_property
    def zeros(self) -> np.ndarray:
        """Starting weights: the bias, and one for each feature."""
        return np.zeros(self.X.shape[1] + 1)

    @cached_property
    def domains(self) -> dict[str, list[str]]:
        return {f"x{column}": ["high", "low"] for column in range(self.X.shape[1])}

    @cached_property
    def queries(self) -> list[dict[str, str]]:
        """The training rows without labels. A value is "high" if it is above the median."""
        return self._categorical(self.X)

    @cached_property
    def test_queries(self) -> list[dict[str, str]]:
        return self._categorical(self.X_test)

    @cached_property
    def table(self) -> list[dict]:
        return [{**row, TARGET: label} for row, label in zip(self.queries, self.y.tolist())]

    def _categorical(self, X: np.ndarray) -> list[dict[str, str]]:
        values = np.where(np.median(self.X, axis=0) < X, "high", "low")
        return [dict(zip(self.domains, row)) for row in values.tolist()]


@cache
def load(name: str) -> Data:
    X, y = getattr(datasets, f"load_{name}")(return_X_y=True)
    return Data(*train_test_split(X, y, random_state=0))
