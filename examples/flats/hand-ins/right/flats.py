"""A synthetic hand-in that is right, in other ways than the reference."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.linear_model import Ridge
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

clean = pd.read_csv("flats.csv")
clean["rent"] = clean["rent"].str.replace(",", "").astype(float)
clean = clean[clean["rent"].notna()].reset_index(drop=True)
clean = clean.fillna({"area": clean["area"].median()})
# End of clean. Keep this line.

clean["central"] = clean["district"] == "centre"
model = make_pipeline(StandardScaler(), Ridge(0.1)).fit(clean[["rooms", "area"]], clean["rent"])


def plot_rents(area, rent):
    figure, axes = plt.subplots()
    axes.plot(area, rent, "o")
    axes.set(xlabel="square metres", ylabel="rent a month", title="Flats")
    plt.show()


def least_squares(X, y):
    return np.linalg.solve(X.T @ X, X.T @ y)


def one_hot(labels, count):
    return sparse.identity(count, format="csc")[labels]


new = pd.read_csv("new_flats.csv")
new["central"] = new["district"] == "centre"
features = ["rooms", "area", "central"]
new["rent"] = Ridge(0.1).fit(clean[features], clean["rent"]).predict(new[features]).round()
new[["id", "rent"]].to_csv("predictions.csv", index=False)
