"""The numbers, answers and wrong answers of the written questions on linear models."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from reference import linear

Vector = list[float]


def ask_activations(rng: Draw) -> dict[str, Any]:
    return {"z": [rng.number(-2.5, 2.5) for _ in range(3)]}


def squashed(z: Vector) -> np.ndarray:
    return np.array([linear.sigmoid(value) for value in z])


def squashed_backwards(z: Vector) -> np.ndarray:
    return 1 - squashed(z)


def squashed_errors(z: Vector, labels: Vector) -> np.ndarray:
    return (labels - squashed(z)) ** 2


def squashed_errors_halved(z: Vector, labels: Vector) -> np.ndarray:
    return squashed_errors(z, labels) / 2


def squashed_errors_absolute(z: Vector, labels: Vector) -> np.ndarray:
    return abs(labels - squashed(z))


def ask_one_example(rng: Draw) -> dict[str, Any]:
    w, x = ([rng.randint(2, 9), rng.randint(2, 9)] for _ in range(2))
    return {
        "w": w,
        "x": x,
        "y": w[0] * x[0] + w[1] * x[1] + rng.choice([-1, 1]) * rng.randint(2, 12),
    }


def example_fit(w: Vector, x: Vector, y: float) -> Vector:
    return [linear.linear_predict([x], [0, *w])[0], linear.linear_squared_error([x], [y], [0, *w])]


def example_fit_halved(w: Vector, x: Vector, y: float) -> Vector:
    prediction, loss = example_fit(w, x, y)
    return [prediction, loss / 2]


def example_gradient(w: Vector, x: Vector, y: float) -> np.ndarray:
    return linear.squared_loss_gradient([x], [y], [0, *w])[1:]


def example_gradient_times_weights(w: Vector, x: Vector, y: float) -> np.ndarray:
    return example_gradient(w, x, y) * w


def example_gradient_negated(w: Vector, x: Vector, y: float) -> np.ndarray:
    return -example_gradient(w, x, y)


def example_gradient_halved(w: Vector, x: Vector, y: float) -> np.ndarray:
    return example_gradient(w, x, y) / 2


def ask_seismic_event(rng: Draw) -> dict[str, Any]:
    return {"body": rng.number(4.5, 7), "surface": rng.number(2.5, 7)}


def seismic_score(body: float, surface: float) -> float:
    return float(linear.linear_predict([[body, surface]], [-4.9, 1.7, -1])[0])


def seismic_score_without_bias(body: float, surface: float) -> float:
    return seismic_score(body, surface) + 4.9


def ask_perceptron_update(rng: Draw) -> dict[str, Any]:
    """Weights that are all positive, so that the example is misclassified."""
    return {"w": [rng.randint(1, 9) for _ in range(3)], "x": [rng.randint(1, 9) for _ in range(2)]}


def updated_weights(w: Vector, x: Vector) -> np.ndarray:
    return linear.perceptron_train([x], [0], w, 0.5, 1)


def updated_without_bias(w: Vector, x: Vector) -> Vector:
    return [w[0], *updated_weights(w, x)[1:]]


def updated_uphill(w: Vector, x: Vector) -> np.ndarray:
    return 2 * np.array(w) - updated_weights(w, x)
