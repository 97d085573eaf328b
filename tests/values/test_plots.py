"""Plots that are the same though drawn in other ways, and plots that only look alike."""

import numpy as np
import pandas as pd
import pytest

from grader.sandbox.inside.plot_reader import read_plot
from grader.values import storage, wire
from grader.values.comparison import difference

matplotlib = pytest.importorskip("matplotlib")
matplotlib.use("Agg")
plt = pytest.importorskip("matplotlib.pyplot")

X, Y, Z = [1, 2, 3], [4.0, 6.0, 5.0], [1.0, 0.0, 2.0]
CURVES = "plt.plot(X, Y, label='train'); plt.plot(X, Z, label='test'); plt.legend()"
LABELLED = "plt.plot(X, Y); plt.xlabel('Epoch'); plt.ylabel('Loss')"


def drawn(code, aspects):
    names = {"plt": plt, "np": np, "pd": pd, "X": X, "Y": Y, "Z": Z}
    return wire.plain(read_plot(lambda: exec(code, names), False).only(aspects.split()))


@pytest.mark.parametrize(
    ("reference", "student", "aspects", "problem"),
    [
        ("plt.scatter(X, Y)", "plt.plot(X[::-1], Y[::-1], 'ro'); plt.close()", "kind data", ""),
        ("plt.scatter(X, Y)", "[plt.scatter(x, y) for x, y in zip(X, Y)]", "kind data", ""),
        ("plt.scatter(X, Y)", "plt.scatter(Y, X)", "kind data", "expected data"),
        ("plt.scatter(X, Y)", "plt.plot(X, Y)", "kind", "found 1 line"),
        ("plt.scatter(X, Y)", "plt.plot(X, Y)", "data", ""),
        ("plt.plot(X, Y)", "pd.Series(Y, X).plot(); plt.axhline(5); plt.clf()", "kind data", ""),
        ("plt.plot(X, Y)", "plt.plot(Y)", "kind data", "expected data"),
        ("plt.plot(X, Y)", "plt.figure()", "labels", "Nothing was drawn"),
        ("plt.bar(list('abc'), Y)", "pd.Series(Y, list('abc'))[::-1].plot.barh()", "data kind", ""),
        ("plt.bar(list('abc'), Y)", "plt.bar(list('acb'), Y)", "kind data", "expected data"),
        ("plt.bar(X, Y)", "pd.Series(Y, X).plot.bar()", "kind data", ""),
        ("plt.hist(Y, 4)", "pd.Series(Y).hist(bins=4)", "kind data", ""),
        ("plt.hist(Y, 4)", "plt.hist(Y, 5)", "kind data", "expected data"),
        ("plt.imshow([Y, Z])", "plt.colorbar(plt.pcolormesh([Y, Z]))", "kind data", ""),
        ("plt.imshow([Y, Z])", "plt.imshow([Z, Y])", "kind data", "expected data"),
        (CURVES, "plt.plot(X, Z, X, Y); plt.legend(['Test', 'Train'])", "data legend wording", ""),
        (
            CURVES,
            "plt.plot(X, Y, X, Z); plt.legend(['test', 'train'])",
            "data legend wording",
            "lab",
        ),
        (CURVES, CURVES.replace("train", "fit"), "legend", ""),
        (CURVES, CURVES.removesuffix("; plt.legend()"), "legend", "no legend"),
        (LABELLED, LABELLED.replace("Epoch", "step"), "labels", ""),
        (LABELLED, LABELLED.replace("Epoch", "step"), "labels wording", "x label is 'step'"),
        (LABELLED, LABELLED.replace("Loss", " "), "labels", "no y label"),
        ("plt.semilogy(X, Y)", "plt.plot(X, Y)", "scale", "log scale"),
        ("plt.plot(X, Y)", "[a.plot(X, Y) for a in plt.subplots(2)[1]]", "data", "found 2"),
    ],
)
def test_a_plot_against_the_reference(reference, student, aspects, problem):
    expected = storage.decode(storage.encode(drawn(reference, aspects)))
    found = difference(drawn(student, aspects), expected)
    assert problem in found.sentence() if problem else found is None
