"""A synthetic hand-in with one fault in each answer."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.tree import DecisionTreeRegressor

clean = pd.read_csv("flats.csv", thousands=",").dropna(subset="rent")
clean["area"] = clean["area"].fillna(clean["area"].mean())  # Not the median.
# End of clean. Keep this line.

model = DecisionTreeRegressor(max_depth=1).fit(clean[["rooms", "area"]], clean["rent"])  # Crude.


def plot_rents(area, rent):
    plt.plot(area, rent)  # A line.
    plt.xlabel("Area")
    plt.ylabel("Rent")


def least_squares(X, y):
    return np.linalg.inv(X.T @ X) @ X.T @ y  # An inverse.


def one_hot(labels, count):
    return sparse.identity(max(labels) + 1, format="csr")[labels]  # Too narrow.


new = pd.read_csv("new_flats.csv")
new["rent"] = 280 + 12 * new["area"]  # It ignores the district.
new[["id", "rent"]].to_csv("predictions.csv", index=False)
