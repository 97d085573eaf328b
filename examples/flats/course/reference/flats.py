import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.linear_model import LinearRegression

clean = pd.read_csv("flats.csv", thousands=",").dropna(subset="rent")
clean["area"] = clean["area"].fillna(clean["area"].median())

model = LinearRegression().fit(clean[["rooms", "area"]], clean["rent"])


def plot_rents(area, rent):
    plt.scatter(area, rent)
    plt.xlabel("Area")
    plt.ylabel("Rent")


def least_squares(X, y):
    return np.linalg.lstsq(X, y, rcond=None)[0]


def one_hot(labels, count):
    rows = np.arange(len(labels))
    return sparse.csr_array((np.ones(len(labels)), (rows, labels)), shape=(len(labels), count))
